import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { createBuiltViews, runExample } from "../support/docs.ts";
import { writeProject } from "../support/project.ts";
import { install } from "../tools/cli/installed.ts";

test("the app renders from a build alone", async () => {
  const { dir, run } = install({ "views/a.html.erb": "<%= 1 + 1 %>" });
  await run("build", "--views", "views", "--out", "compiled-views");
  const built = readdirSync(join(dir, "compiled-views"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const files = Object.fromEntries(built.map((file) => [relative(dir, file), readFileSync(file)]));
  const { app } = await runExample("docs/production.md", "precompiled", files);
  expect(await app.views.render("a")).toBe("2");
});

test("the subscriber hears of a render", async () => {
  const { lines } = await runExample("docs/production.md", "subscribe");
  const views = await createBuiltViews({ views: writeProject({ "posts/show.html.erb": "a" }) });
  await views.render("posts/show");
  expect(lines).toEqual([expect.stringMatching(/^posts\/show ×1 \d+\.\d ms$/)]);
});
