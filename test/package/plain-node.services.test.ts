import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { createInstalledApp, node } from "../support/built-package.ts";
import { writeProject } from "../support/project.ts";
import { sampleOf } from "../support/sample.ts";

const CLI = "node_modules/fastify-action-view/dist/cli/main.js";

const FILES = {
  "state.js": "export const state = { visits: 0 };",
  "lib/even.ts":
    'import { odd } from "./odd.ts";\nexport const even = (n: number): boolean => n === 0 || odd(n - 1);',
  "lib/odd.ts":
    'import { even } from "./even.ts";\nexport const odd = (n: number): boolean => n !== 0 && even(n - 1);',
  "views/site.json": '{ "name": "Blog" }',
  "layouts/application.html.erb": "[<%= yield %>]",
  "views/page.html.erb":
    '<% import { state } from "../state.js"; import site from "./site.json" %>' +
    '<a href="<%= url %>"><%= site.name %> <%= state.visits as number %></a><%= sanitize("<b onclick=x>b</b>") %>',
  "views/feed.xml.builder.ts":
    'import { even } from "../lib/even.ts";\nexport default (xml: any) => xml.even(even(4));',
  "views/broken.xml.builder.ts": "type T = 1;\n\nexport default (xml: any) => xml.a(xml.b.c.d);",
};

const main = (setUp) => `import { createViews } from "fastify-action-view";
  import { state } from "./state.js";
  ${setUp}
  state.visits++;
  createViews(options).then(async (views) => {
    process.stdout.write(await views.render("page", { url: "javascript:x" }) + await views.render("feed"));
    if (process.argv[2]) await views.render("broken").catch((error) => process.stdout.write(String(error.line)));
  });`;

const PRINTED = '[<a href="about:invalid">Blog 1</a><b>b</b>]<even>true</even>\n';

test("templates and their TypeScript imports load with no loader, and the process exits", async () => {
  const app = createInstalledApp({ ...FILES, "main.js": main("const options = {};") });
  expect(await node(app, "main.js", "broken")).toBe(`${PRINTED}3`);
});

describe("a precompiled app", () => {
  async function precompiledApp() {
    const setUp = 'import precompiled from "./compiled-views/index.mjs";\nconst options = { precompiled };';
    const source = createInstalledApp(FILES);
    await node(source, CLI, "build");
    const app = createInstalledApp(
      { "state.js": FILES["state.js"], "main.js": main(setUp) },
      { without: /oxc|magic-string|jridgewell|chokidar|vscode-/ },
    );
    cpSync(join(source, "compiled-views"), join(app, "compiled-views"), { recursive: true });
    rmSync(join(source, "views"), { recursive: true });
    return app;
  }

  test("needs no view folders, no parser and no code generation, and has source maps", async () => {
    const flags = ["--disallow-code-generation-from-strings", "--enable-source-maps"];
    expect(await node(await precompiledApp(), ...flags, "main.js", "broken")).toBe(`${PRINTED}3`);
  });

  test.each(sampleOf(1, ["esm", "cjs"]))("survives bundling to %s", async (format) => {
    const elsewhere = writeProject();
    const outfile = join(elsewhere, format === "esm" ? "app.mjs" : "app.cjs");
    const entryPoints = [join(await precompiledApp(), "main.js")];
    const { warnings } = await build({
      entryPoints,
      outfile,
      format,
      bundle: true,
      minify: true,
      platform: "node",
      logLevel: "silent",
    });
    expect(warnings).toEqual([]);
    expect(await node(elsewhere, outfile)).toBe(PRINTED);
  });
});
