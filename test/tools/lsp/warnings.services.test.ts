import { expect, test } from "vitest";
import { COMPILERS } from "../cli/installed.ts";
import { APP, editApp, HEAD, PAGE } from "./app.ts";

test.each(COMPILERS)("with %s, warnings show in unsaved templates and controllers", async (compiler) => {
  const controller = "app/posts-controller.ts";
  const { editor } = await editApp({ ...APP, [controller]: "export {};" }, { compiler });
  const warnings = (...parts) =>
    parts.map((part) => ({ severity: 2, message: expect.stringContaining(part) }));

  editor.type(PAGE, `${HEAD}<div><%= post %><% linkTo("a", "/"); provide("titel", "a") %>`);
  expect(await editor.diagnostics(PAGE)).toMatchObject(
    warnings("not closed", "[object Object]", "does not print it", "No template reads"),
  );
  editor.type(
    controller,
    `import { Controller } from "fastify-action-view";
export class PostsController extends Controller { show() { return { psot: 1 }; } }`,
  );
  expect(await editor.diagnostics(controller)).toMatchObject(warnings('do not fit "posts/show"'));
});
