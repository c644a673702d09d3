import { renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { gate, writeFiles, writeProject } from "../support/project.ts";
import { spyOnWarnings } from "../support/warnings.ts";

async function project(files, options = {}) {
  const dir = writeProject(files);
  const views = await createViews({ views: join(dir, "views"), ...options });
  return { dir, views, save: (changed) => writeFiles(dir, changed), path: (name) => join(dir, name) };
}

test("an edit shows on the very next render, even one of the same size in the same instant", async () => {
  const { views, save } = await project({ "views/a.html.erb": "" });
  for (let n = 0; n < 10; n++) {
    save({ "views/a.html.erb": String(n), "views/b.xml.builder.ts": `export default (xml) => xml.n(${n});` });
    expect((await views.render("a")) + (await views.render("b"))).toBe(`${n}<n>${n}</n>\n`);
  }
});

test("added, renamed, replaced and deleted files and folders show", async () => {
  const { views, save, path } = await project({});
  save({ "views/posts/a.html.erb": "a", "layouts/application.html.erb": "[<%= yield %>]" });
  expect(await views.render("posts/a")).toBe("[a]");
  save({ "views/posts/a.tmp": "saved by rename" });
  renameSync(path("views/posts/a.tmp"), path("views/posts/a.html.erb"));
  rmSync(path("layouts"), { recursive: true });
  renameSync(path("views/posts"), path("views/notes"));
  expect(await views.render("notes/a")).toBe("saved by rename");
  await expect(views.render("posts/a")).rejects.toThrow("There is no html template");
});

test("a broken save fails its own page until it is mended", async () => {
  const { views, save } = await project({ "views/a.html.erb": "a", "views/b.html.erb": "b" });
  save({ "views/a.html.erb": "<% if ( %>" });
  await expect(views.render("a")).rejects.toThrow("a.html.erb:1");
  expect(await views.render("b")).toBe("b");
  save({ "views/a.html.erb": "mended" });
  expect(await views.render("a")).toBe("mended");
});

test("a render under way keeps the templates that it started with", async () => {
  const { views, save } = await project({
    "views/a.html.erb": '<% await wait() %><%= render("p") %>',
    "views/_p.html.erb": "old",
  });
  const [started, go] = [gate(), gate()];
  const first = views.render("a", { wait: () => started.open() ?? go.promise });
  await started.promise;
  save({ "views/_p.html.erb": "new" });
  expect(await views.render("a", { wait() {} })).toBe("new");
  go.open();
  expect(await first).toBe("old");
});

test("without reload nothing changes", async () => {
  const { views, save } = await project({ "views/a.html.erb": "old" }, { reload: false });
  save({ "views/a.html.erb": "new" });
  expect(await views.render("a")).toBe("old");
});

test("a change to an imported module gives one notice to restart", async () => {
  const { views, path } = await project({
    "views/a.html.erb": '<% import n from "../n.mjs" %><%= n %>',
    "n.mjs": "export default 1",
  });
  const warn = spyOnWarnings();
  utimesSync(path("n.mjs"), 1, 1);
  await views.render("a");
  await views.render("a");
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/n\.mjs has changed.*Restart/), { code: "AV_RESTART_NEEDED" }],
  ]);
});
