import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createViews } from "fastify-action-view";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { buildViews } from "../../../src/tools/build/build-views.ts";
import { expectCase, suites } from "../../conformance/cases.ts";
import { failureOf, writeProject } from "../../support/project.ts";
import { sampleOf } from "../../support/sample.ts";

/** Writes some files, and works in their folder until the test ends. */
function enter(files) {
  const dir = writeProject(files);
  const before = process.cwd();
  process.chdir(dir);
  onTestFinished(() => process.chdir(before));
  return dir;
}

/** Builds some files from within their folder, and gives the bundle. */
async function build(files, options = {}) {
  const dir = enter(files);
  const { entry } = await buildViews({ out: "out", ...options });
  return { dir, precompiled: (await import(entry)).default };
}

describe.each(suites)("precompiled, %s", (_suite, cases) => {
  test.each(sampleOf(3, cases))("$name", async (sample) => {
    // A feed with no entries prints the current time, which both renders must agree on.
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    await expectCase(sample, async () => {
      const { precompiled } = await build(sample.files);
      const outputs = [await createViews({ precompiled }), await createViews()].map((views) =>
        views.render(sample.render, structuredClone(sample.assigns), sample.options),
      );
      const [ahead, atStart] = await Promise.all(outputs);
      expect(ahead).toBe(atStart);
      return ahead;
    });
  });
});

test("the views option picks folders out of the bundle", async () => {
  const files = {
    "views/a.html.erb": "site",
    "themes/dark/a.html.erb": "dark",
    "layouts/application.html.erb": "[<%= yield %>]",
  };
  const { precompiled } = await build(files, { views: ["themes/dark", "views"] });
  expect(await (await createViews({ precompiled })).render("a")).toBe("[dark]");
  expect(await (await createViews({ precompiled, views: "views" })).render("a")).toBe("[site]");
  await expect(createViews({ precompiled, views: "admin/views" })).rejects.toThrow(
    "action-view build --views admin/views",
  );
});

test("an app's own handlers and formats work from a bundle", async () => {
  const formats = { vcf: { type: "text/vcard", escape: "text" } };
  const files = {
    "views/a.shout": "hi",
    "views/é b#.vcf.erb": '<%= "&" %>',
    "views/logo.png": Buffer.from([0x89, 0]),
  };
  const { precompiled } = await build(files, { formats });
  const handlers = { shout: { compile: (source) => () => source.text.toUpperCase() } };
  const views = await createViews({ precompiled, handlers, formats });
  expect([await views.render("a"), await views.render("é b#")]).toEqual(["HI", "&"]);
  await expect(createViews({ precompiled })).rejects.toThrow("--config");
});

test("imports point to the app's modules, or to where its compiler emits them", async () => {
  const files = {
    "tsconfig.json": "{}",
    "app/a.ts": "export default 1",
    "lib/b.ts": "export default 2",
    "dist/lib/b.js": "export default 3",
    "views/a.html.erb": '<% import a from "../app/a.js"; import b from "../lib/b.ts" %><%= a %><%= b %>',
  };
  const { dir, precompiled } = await build(files, { emitted: { lib: "dist/lib" } });
  expect(readFileSync(join(dir, "out/templates.mjs"), "utf8")).toContain('"../app/a.ts"');
  expect(await (await createViews({ precompiled })).render("a")).toBe("13");
});

test.each([
  ["rootDir and outDir", { compilerOptions: { rootDir: ".", outDir: "dist" } }, {}, {}, "../dist/src/a.js"],
  [
    "the folder of the inputs",
    { compilerOptions: { outDir: "dist" }, include: ["src/**/*"] },
    {},
    {},
    "../dist/a.js",
  ],
  ["noEmit", { compilerOptions: { outDir: "dist", noEmit: true } }, {}, {}, "../src/a.ts"],
  [
    "a start script",
    { compilerOptions: { outDir: "dist" } },
    { start: "tsx src/main.ts" },
    {},
    "../src/a.ts",
  ],
  ["fromSource", { compilerOptions: { outDir: "dist" } }, {}, { fromSource: true }, "../src/a.ts"],
])(
  "where an import points before tsc has run follows %s",
  async (_name, tsconfig, scripts, options, target) => {
    const dir = enter({
      "tsconfig.json": JSON.stringify(tsconfig),
      "package.json": JSON.stringify({ type: "module", scripts }),
      "src/a.ts": "export default 1",
      "views/a.html.erb": '<% import a from "../src/a.js" %><%= a %>',
    });
    await buildViews({ out: "out", ...options });
    expect(readFileSync(join(dir, "out/templates.mjs"), "utf8")).toContain(`"${target}"`);
  },
);

test("templates share a module without sharing names, and any shape of module works", async () => {
  const builders = [
    "const n = 0;\nexport default (xml) => xml.n(n)",
    "const n = 1;\nexport const other = 2, more = 3;\nexport default function write(xml) { xml.n(write.length * n); }",
    "const n = await 2;\nexport default function (xml) { xml.n(n); }",
    "const write = (xml) => xml.n(3);\nexport { write as default };",
    'import { n } from "./n.ts";\nexport default (xml) => xml.n(n);',
    'import { n } from "./deep/n.ts";\nexport default (xml) => xml.n(n);',
  ];
  const files = Object.fromEntries(builders.map((source, n) => [`views/t${n}.xml.builder.ts`, source]));
  const { precompiled } = await build({
    ...files,
    "views/n.ts": "export const n = 4;",
    "views/deep/n.ts": "export const n = 5;",
  });
  const views = await createViews({ precompiled });
  for (const n of builders.keys()) expect(await views.render(`t${n}`)).toBe(`<n>${n}</n>\n`);
});

test("a bundle of another format, or anything else, is refused", async () => {
  await expect(createViews({ precompiled: { format: 99 } })).rejects.toThrow("format 99");
  await expect(createViews({ precompiled: {} })).rejects.toThrow("default export of a build");
});

test("a build is imported from its folder", async () => {
  const { dir } = await build({ "views/a.html.erb": "built" });
  rmSync(join(dir, "views"), { recursive: true });
  for (const precompiled of ["out", pathToFileURL(join(dir, "out"))])
    expect(await (await createViews({ precompiled })).render("a")).toBe("built");
  await expect(createViews({ precompiled: "gone" })).rejects.toThrow(
    'no build in "gone". Run action-view build',
  );
});

test("a failed build writes nothing, and none deletes a folder that is not its own", async () => {
  const broken = await failureOf(build({ "views/a.html.erb": '\n<% import a from "./gone.ts" %><%= a %>' }));
  expect(broken).toMatchObject({ code: "AV_TEMPLATE_IMPORT", line: 2 });
  expect(existsSync("out")).toBe(false);
  await expect(build({ "views/a.html.erb": "", "out/mine.txt": "" })).rejects.toThrow("holds other files");
  await expect(build({})).rejects.toThrow("There is no folder views");
});
