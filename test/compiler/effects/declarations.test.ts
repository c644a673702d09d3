import { expect, test } from "vitest";
import { translateErb } from "../../../src/compiler/erb/codegen/translate.ts";
import { HELPER_DECLARATIONS } from "../../../src/helpers/index.ts";

function translate(text, declaration) {
  const helpers = declaration
    ? new Map([...HELPER_DECLARATIONS, ["panel", declaration]])
    : HELPER_DECLARATIONS;
  const { code, effects } = translateErb(
    { file: "a.html.erb", text, format: "html", language: "html" },
    helpers,
  );
  return { code, effects };
}

test.each([
  [
    "cache",
    `<script>go(<% cache(1, async () => { %><%= a %><% }) %>)</script><%= cache(1, () => { %><b><% }) %>`,
  ],
  ["javascriptTag", `<%= javascriptTag(() => { %>go(<%= a %>)<% }) %>`],
  ["provide", `<a href="<% provide("x", () => { %><%= a %><% }) %>"><% list.map(provide) %>`],
  ["contentFor", `<% contentFor("x", a) %><%= contentFor("y") %>`],
  ["render", `<%= render("card", { a }, (b) => { b.c = 1 }) %>`],
  ["capture", `<%= list.map(async (a) => capture(b, a)) %>`],
  ["defer", `<%= list.map(async (a) => defer(a, b)) %>`],
  ["formWith", `<%= formWith({}, (f) => f.textField(a)) %>`],
])("a new helper with the declaration of %s compiles as that one does", (name, text) => {
  // Names of equal length keep the offsets in the code equal.
  const other = "Q".repeat(name.length);
  const compile = (helpers) => {
    const source = {
      file: "a.html.erb",
      text: text.replaceAll(name, other),
      format: "html",
      language: "html",
    };
    return JSON.stringify(translateErb(source, helpers)).replaceAll(other, name);
  };
  const expected = JSON.stringify(translate(text));
  expect(compile(new Map([...HELPER_DECLARATIONS, [other, HELPER_DECLARATIONS.get(name)]]))).toBe(expected);
  expect(compile(HELPER_DECLARATIONS)).not.toBe(expected);
});

test.each([`<%= panel("a") %>`, `<%= panel.append("a") %>`, `<%= view.panel.append("a") %>`])(
  "a helper that may render any partial does so in %s",
  (text) => {
    expect(translate(text, { renders: "any" }).effects).toMatchObject({ renders: ["*"], writes: [] });
  },
);

test.each(["<%# locals: (panel) %>", `<% import { panel } from "./panel.ts" %>`])(
  "the declaration of a fallback helper does not apply after %s",
  (start) => {
    const call = `<%= panel(() => { %>go(<%= a %>)<% }) %>`;
    const script = { block: "script", isFallback: true };
    expect(translate(start + call, script)).toEqual(translate(start + call));
    expect(translate(call, script)).not.toEqual(translate(call));
  },
);
