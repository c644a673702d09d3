import { expect, test } from "vitest";
import { createInstalledApp, node } from "../support/built-package.ts";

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
