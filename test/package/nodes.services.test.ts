import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createInstalledApp, node, run } from "../support/built-package.ts";
import { exampleFiles } from "../support/docs.ts";
import { writeFiles } from "../support/project.ts";
import { expectReadmeApp } from "../support/readme.ts";
import * as apps from "./import-apps.ts";

const MAJORS = [20, 22, 24];
const FIVE_MINUTES = 300_000;

// The binaries go in a folder of their own, with no links, so npm scripts keep the machine's Node.
const nodes = mkdtempSync(join(tmpdir(), "action-view-nodes-"));
beforeAll(async () => {
  const platform = `${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-darwin-arm64");
  const packages = MAJORS.map((major) => `node${major}@npm:node-${platform}@${major}`);
  writeFiles(nodes, { "package.json": "{}" });
  await run(nodes, "npm", [
    "install",
    "--no-audit",
    "--no-fund",
    "--no-bin-links",
    "--prefer-offline",
    ...packages,
  ]);
}, FIVE_MINUTES);
afterAll(() => rmSync(nodes, { recursive: true, force: true }));

describe.each(MAJORS)("on Node %i", { timeout: FIVE_MINUTES }, (major) => {
  const binary = join(nodes, `node_modules/node${major}/bin/node`);

  /** All that a program prints, so that a warning fails the test too. */
  const printed = (cwd, args, env = {}) =>
    new Promise((resolve) => {
      const options = { cwd, env: { ...process.env, NODE_ENV: undefined, ...env } };
      execFile(binary, args, options, (_error, stdout, stderr) => resolve(stdout + stderr));
    });
  const build = async (app, ...args) =>
    expect(await printed(app, [apps.CLI, "build", ...args])).toMatch(/^Built/);

  test("the package runs the README's example", async () => {
    const app = createInstalledApp(exampleFiles("README.md"));
    expect(await printed(app, ["--version"])).toMatch(`v${major}.`);
    await expectReadmeApp(app, "server.mjs", binary);
  });

  test.each(["module", "commonjs"])(
    "an app of type %s shares its modules, however it is run",
    async (type) => {
      const app = createInstalledApp(apps.compiledApp(type));
      const shares = async (...args) =>
        expect(await printed(app, args), args.join(" ")).toBe("shared shared");
      await build(app);
      await node(app, apps.TSC);
      await shares("dist/main.js");
      await shares("dist/main.js", "precompiled");
      await shares("launch.mjs");
      await shares("--import", "tsx", "src/main.ts");
      rmSync(join(app, "src"), { recursive: true });
      await shares("dist/main.js");
    },
  );

  test("conditions, #imports and import.meta.resolve are Node's", async () => {
    const app = createInstalledApp(apps.CONDITIONAL_APP);
    await build(app);
    expect([
      await printed(app, ["--conditions=edge", "main.js"]),
      await printed(app, ["main.js"], { NODE_OPTIONS: '-C "edge"' }),
      await printed(app, ["-C", "edge", "main.js", "precompiled"]),
    ]).toEqual(Array(3).fill("shared edge true"));
  });

  test("a template gets the copy of a package that a CommonJS app has", async () => {
    expect(await printed(createInstalledApp(apps.DUAL_PACKAGE_APP), ["main.js"])).toBe("shared");
  });

  test.each([
    [
      "builders may be CommonJS",
      apps.COMMON_JS_BUILDERS,
      "<b>sharednearviews</b><i>shared</i><u>_d.html.builder.ts</u><s>shared</s>",
    ],
    ["any shape of TypeScript can be imported", apps.TYPESCRIPT_SHAPES, "123456"],
  ])("%s", async (_name, files, expected) => {
    const app = createInstalledApp(files);
    expect(await printed(app, ["--no-warnings=ExperimentalWarning", "main.mjs"])).toBe(expected);
    await build(app);
    rmSync(join(app, "views"), { recursive: true });
    expect(await printed(app, ["main.mjs", "precompiled"])).toBe(expected);
  });
});

describe("a compiled app", () => {
  const stderrOf = (cwd, ...args) =>
    new Promise((resolve) =>
      execFile(process.execPath, args, { cwd }, (_error, _stdout, stderr) => resolve(stderr)),
    );

  test("shares its modules when tsconfig.json is not deployed, and warns when the output lacks one", async () => {
    const files = apps.compiledApp("module");
    const app = createInstalledApp({ ...files, "views/a.html.erb": files["views/_b.html.erb"] });
    await node(app, apps.TSC);
    rmSync(join(app, "tsconfig.json"));
    expect(await node(app, "dist/main.js")).toBe("shared");

    writeFiles(app, {
      "src/late.ts": "export default 1;",
      "views/c.html.erb": '<% import n from "../src/late.ts" %><%= n %>',
    });
    expect(await stderrOf(app, "dist/main.js")).toMatch(/AV_SECOND_COPY.*src\/late\.ts.*dist\/late\.js/);
  });

  test("shares its sources under vitest, beside an output that is stale, and has vitest's aliases", async () => {
    const app = createInstalledApp({
      ...apps.compiledApp("module"),
      "dist/state.js": 'export const owner = "stale"; export default () => owner;',
      "views/c.html.erb": '<% import { owner } from "own-alias" %><%= owner %>',
      "vitest.config.js":
        'export default { resolve: { alias: { "own-alias": import.meta.dirname + "/src/state.ts" } } };',
      "a.test.ts": `import { createViews } from "fastify-action-view";
        import { expect, test } from "vitest";
        import { claim } from "./src/state.ts";
        test("shares", async () => {
          const views = await createViews();
          claim();
          expect(await views.render("a") + await views.render("c")).toBe("shared sharedshared");
        });`,
    });
    const report = await node(app, "node_modules/vitest/vitest.mjs", "run", "--reporter=json", "--no-cache");
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
  });
});
