import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { createInstalledApp, node } from "../support/built-package.ts";
import { writeProject } from "../support/project.ts";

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

test("under an app's vitest, a template shares its instance of a module", async () => {
  const app = createInstalledApp({
    "state.ts": "export const state: { n: number } = { n: 0 };",
    "views/a.html.erb":
      '<% import { state } from "../state.ts"; import { raw } from "fastify-action-view" %><%= state.n %><%= raw("<br>") %>',
    "a.test.ts": `import { createViews } from "fastify-action-view";
      import { expect, test } from "vitest";
      import { state } from "./state.ts";
      test("shares", async () => { state.n = 7; expect(await (await createViews()).render("a")).toBe("7<br>"); });`,
  });
  const report = await node(app, "node_modules/vitest/vitest.mjs", "run", "--reporter=json", "--no-cache");
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
});

test.each(["forks", "threads"])("in vitest's %s, a template gets the test's mocks", async (pool) => {
  const app = createInstalledApp({
    "db.ts": 'export const name: string = "real";',
    "views/a.html.erb": '<% import { name } from "../db.ts" %><%= name %>',
    "a.test.ts": `import { createViews } from "fastify-action-view";
      import { expect, test, vi } from "vitest";
      vi.mock("./db.ts", () => ({ name: "mock" }));
      test("mocks", async () => expect(await (await createViews()).render("a")).toBe("mock"));`,
  });
  const flags = ["--reporter=json", "--no-cache", `--pool=${pool}`];
  const report = await node(app, "node_modules/vitest/vitest.mjs", "run", ...flags);
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
});

test("a thousand reloads leave no templates behind", async () => {
  const app = createInstalledApp({
    "main.js": `import { mkdirSync, writeFileSync } from "node:fs";
      import { createViews } from "fastify-action-view";
      mkdirSync("views");
      const views = await createViews();
      const alive = [];
      for (let n = 0; n < 1000; n++) {
        writeFileSync("views/a.xml.builder.ts", \`const own = [\${n}];\\nexport default (xml, { keep }) => xml.n(keep(own));\`);
        const keep = (own) => alive.push(new WeakRef(own)) && own[0];
        if (await views.render("a", { keep }) !== \`<n>\${n}</n>\\n\`) throw new Error("stale");
      }
      await new Promise(setImmediate);
      gc();
      process.stdout.write(String(alive.filter((ref) => ref.deref()).length));`,
  });
  expect(Number(await node(app, "--expose-gc", "main.js"))).toBeLessThan(10);
});

describe("a precompiled app", () => {
  async function precompiledApp() {
    const setUp = 'import precompiled from "./compiled-views/index.mjs";\nconst options = { precompiled };';
    const source = createInstalledApp(FILES);
    await node(source, CLI, "build");
    const app = createInstalledApp(
      { "state.js": FILES["state.js"], "main.js": main(setUp) },
      { without: /oxc|magic-string|jridgewell|chokidar/ },
    );
    cpSync(join(source, "compiled-views"), join(app, "compiled-views"), { recursive: true });
    rmSync(join(source, "views"), { recursive: true });
    return app;
  }

  test("needs no view folders, no parser and no code generation, and has source maps", async () => {
    const flags = ["--disallow-code-generation-from-strings", "--enable-source-maps"];
    expect(await node(await precompiledApp(), ...flags, "main.js", "broken")).toBe(`${PRINTED}3`);
  });

  test.each(["esm", "cjs"])("survives bundling to %s", async (format) => {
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
