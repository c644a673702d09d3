import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, renderErb, writeProject } from "../../support/project.ts";
import { counter } from "./counter-app.ts";

test("a template shares the app's instance of a module, and sees its changes", async () => {
  const dir = writeProject(counter);
  const { bump } = await import(join(dir, "app/counter.ts"));
  const views = await createViews({ views: join(dir, "views") });
  bump();
  expect((await views.render("a")) + (await views.render("b"))).toBe("1<n>1</n>\n");
});

test("imports may be built in, installed, JSON, dynamic or of this package", async () => {
  const source =
    '<%= posix.join("a", "b") %><% import { posix } from "node:path"; import data from "./data.json" with { type: "json" } %>' +
    '<% import name from "installed"; import { raw as trusted } from "fastify-action-view" %>' +
    '<%= [data.n, name, trusted("<br>"), (await import("./late.js")).late, import.meta.url.endsWith("show.html.erb")] %>';
  const files = {
    "views/posts/data.json": '{ "n": 1 }',
    "views/posts/late.js": "export const late = 2;",
    "node_modules/installed/package.json": '{ "exports": { "import": "./index.mjs" } }',
    "node_modules/installed/index.mjs": 'export default "pkg";',
  };
  expect(await renderErb(source, {}, files)).toBe("a/b1pkg<br>2true");
});

test("data may have the names that CommonJS uses", async () => {
  const assigns = { module: { title: "Algebra" }, exports: 3 };
  expect(await renderErb("<%= module.title %> <%= exports %>", assigns)).toBe("Algebra 3");
});

test("an alias may come from a base configuration, and hides no installed package", async () => {
  const files = {
    "tsconfig.json": '{ "extends": "./config/base.json" }',
    "config/base.json":
      '{ "compilerOptions": { "paths": { "~/*": ["../none/*", "../app/*"], "kit": ["../app/kit.ts"] } } }',
    "app/kit.ts": 'export default "own";',
    "node_modules/kit/index.js": 'module.exports = "installed";',
  };
  const source = '<% import own from "~/kit"; import kit from "kit" %><%= own %> <%= kit %>';
  expect(await renderErb(source, {}, files)).toBe("own installed");
});

test("a tsconfig.json that cannot be read matters only to an alias", async () => {
  const files = { "tsconfig.json": '{ "extends": "absent/tsconfig.json" }', "n.ts": "export default 1;" };
  expect(await renderErb('<% import n from "../../n.ts" %><%= n %>', {}, files)).toBe("1");
  const error = await failureOf(renderErb('<% import n from "@/n.ts" %><%= n %>', {}, files));
  expect(error.message).toContain("tsconfig.json cannot be read");
});

test.each([
  ['\n<% import a from "@/nowhere" %><%= a %>', "add it to paths in tsconfig.json"],
  ['\n<% import a from "./nowhere.ts" %><%= a %>', 'Cannot import "./nowhere.ts"'],
  ['\n<% import { jion } from "node:path" %><%= jion %>', 'no export named "jion"'],
])("a bad import is located: %j", async (source, message) => {
  const error = await failureOf(renderErb(source));
  expect(error).toMatchObject({ code: "AV_TEMPLATE_IMPORT", line: 2 });
  expect(error.message).toContain(message);
});
