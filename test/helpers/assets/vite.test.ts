import { join } from "node:path";
import { expect, test } from "vitest";
import { failureOf, viewsOf, writeFiles, writeProject } from "../../support/project.ts";
import { print } from "../print.ts";

const viteManifest = {
  "_base.js": { file: "assets/base-1.js", css: ["assets/base-1.css"], imports: ["_shared.js"] },
  "_shared.js": { file: "assets/shared-2.js", imports: ["_base.js"] },
  "src/admin.ts": { file: "assets/admin-3.js", name: "admin", isEntry: true, imports: ["_shared.js"] },
  "src/lazy.ts": { file: "assets/lazy-4.js", css: ["assets/lazy-4.css"] },
  "src/logo.png": { file: "assets/logo-5.png" },
  "src/main.ts": {
    file: "assets/main-6.js",
    name: "main",
    isEntry: true,
    css: ["assets/main-6.css"],
    imports: ["_shared.js"],
    dynamicImports: ["src/lazy.ts"],
  },
  "src/print.css": { file: "assets/print-7.css", isEntry: true },
};

const built = (expression, settings) => print(expression, {}, { settings: { viteManifest, ...settings } });

test("entries are modules, with their CSS in order and their imports preloaded, each once", async () => {
  expect((await built('javascriptIncludeTag("src/main.ts", "admin")')).split("\n")).toEqual([
    '<link rel="stylesheet" href="/assets/base-1.css" />',
    '<link rel="stylesheet" href="/assets/main-6.css" />',
    '<script src="/assets/main-6.js" type="module"></script>',
    '<script src="/assets/admin-3.js" type="module"></script>',
    '<link rel="modulepreload" href="/assets/base-1.js" />',
    '<link rel="modulepreload" href="/assets/shared-2.js" />',
  ]);
});

test.each([
  [
    'stylesheetLinkTag("main", "src/print")',
    ["/assets/base-1.css", "/assets/main-6.css", "/assets/print-7.css"],
  ],
  ['javascriptIncludeTag("src/lazy.ts", { stylesheets: false })', ["/assets/lazy-4.js"]],
  ['javascriptIncludeTag("/legacy")', ["/legacy.js"]],
  ['imageTag("src/logo.png#a")', ["/assets/logo-5.png#a"]],
  ['imageTag("logo.png", { skipPipeline: true })', ["/images/logo.png"]],
])("%s", async (expression, urls) => {
  expect((await built(expression)).match(/(?<=(?:src|href)=")[^"]*/g)).toEqual(urls);
});

test("built files go under the host and the prefix", async () => {
  const html = await built('javascriptIncludeTag("main")', {
    assetHost: "https://cdn.example.com",
    assetPrefix: "build",
  });
  expect(html.match(/"https:\/\/cdn.example.com\/build\/assets\//g)).toHaveLength(5);
});

test.each([
  ["src/mian.ts", 'Did you mean "src/main.ts"'],
  ["lazy.ts", 'Did you mean "src/lazy.ts"?'],
  ["constructor", 'has no "constructor"'],
])("the missing entry %s is an error", async (name, message) => {
  expect((await failureOf(built(`javascriptIncludeTag("${name}")`))).message).toContain(message);
});

test.each([
  [true, "/b-22.js"],
  [false, "/a-1.js"],
])("with reload: %s, a rebuilt manifest gives %s", async (reload, expected) => {
  const manifest = (file) => ({ "manifest.json": JSON.stringify({ "a.ts": { file } }) });
  const dir = writeProject(manifest("a-1.js"));
  const views = await viewsOf(
    { "views/a.html.erb": '<%= assetPath("a.ts") %>' },
    { reload, viteManifest: join(dir, "manifest.json") },
  );
  expect(await views.render("a")).toBe("/a-1.js");
  writeFiles(dir, manifest("b-22.js"));
  expect(await views.render("a")).toBe(expected);
});

test.each([
  [{}, "Run vite build"],
  [{ "manifest.json": "{" }, "cannot be read"],
  [{ "manifest.json": '{ "name": "My app" }' }, 'Its "name" has no file'],
  [{ "manifest.json": '{ "a": { "file": "a.js", "imports": ["b"] } }' }, 'It lacks "b"'],
])("a manifest of %j is refused", async (files, message) => {
  const path = join(writeProject(files), "manifest.json");
  expect((await failureOf(built('assetPath("a")', { viteManifest: path }))).message).toContain(message);
});
