import { expect, test, vi } from "vitest";
import { translateErb } from "../../../src/compiler/erb/codegen/translate.ts";
import { functionBody } from "../../../src/compiler/modules/function-body.ts";
import { stripTypes } from "../../../src/compiler/modules/transpile.ts";
import { HELPER_DECLARATIONS } from "../../../src/helpers/index.ts";

test("compiled ERB that imports only types is not parsed a second time", () => {
  const text =
    '<% import type { Post } from "./post.ts" %><p><%= render("post", { post: post as Post }) %></p>';
  const source = { file: "a.html.erb", text, format: "html", language: "html" };
  const { code } = stripTypes(source, translateErb(source, HELPER_DECLARATIONS), false);
  const parse = vi.fn();
  expect(functionBody(code, parse).toString()).toContain('$$host.export("default", () => template);');
  expect(parse).not.toHaveBeenCalled();
});
