import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, onTestFinished, test, vi } from "vitest";
import format1 from "../build/formats/1/compiled/index.mjs";
import { failureOf, renderErb, viewsOf, writeFiles } from "../support/project.ts";
import { serve } from "../support/server.ts";

test.each([
  ["robots.txt.erb", "robots", "text/plain"],
  ["robots.txt.erb", "robots.txt", "text/plain"],
  ["config.yml.erb", "config", "application/yaml"],
  ["config.yml.erb", "config.yml", "application/yaml"],
])("%s, named %s, is sent as %s without the HTML layout", async (file, name, type) => {
  const files = { "layouts/application.html.erb": "<html><%= yield %>", [`views/${file}`]: "a: <%= 1 %>" };
  const { fetchText } = await serve(files, (app) => app.get("/", (_request, reply) => reply.render(name)));
  const { headers, body } = await fetchText("/");
  expect([headers["content-type"], body]).toEqual([`${type}; charset=utf-8`, "a: 1"]);
});

test("a text template is not escaped, and so is never taken for an HTML page", async () => {
  const views = await viewsOf({ "views/note.txt.erb": "<%= text %>" });
  expect(await views.render("note", { text: "<b>" }, { format: "text" })).toBe("<b>");
  const error = await failureOf(views.render("note.txt", { text: "<b>" }, { format: "html" }));
  expect(error.code).toBe("AV_MISSING_TEMPLATE");
});

test("a partial that is named with its extension is escaped by the page that prints it", async () => {
  const files = { "views/posts/_note.txt.erb": "<%= text %>" };
  expect(await renderErb('<%= render("note.txt") %>', { text: "<b>" }, files)).toBe("&lt;b&gt;");
});

test("a word that looks like a locale can be a part of the name", async () => {
  const views = await viewsOf({
    "views/sign.html.erb": "sign",
    "views/sign.in.html.erb": '<%= render("log.on") %>',
    "views/sign.in.fr.html.erb": "entrez",
    "views/sign.up.html.erb": "up",
    "views/_log.on.html.erb": "in",
  });
  const pages = ["sign", "sign.in", "sign.up"].map((name) => views.render(name, {}, { locale: "de" }));
  expect(await Promise.all(pages)).toEqual(["sign", "in", "up"]);
  expect(await views.render("sign.in", {}, { locale: "fr" })).toBe("entrez");
});

test("without reloading, a theme that was absent is used once it is there", async () => {
  const route = (app, dir) =>
    app.get("/", (_request, reply) => {
      reply.prependViewPath(join(dir, "theme"));
      return reply.render("home");
    });
  const { fetchText, dir } = await serve({ "views/home.html.erb": "plain" }, route, { reload: false });
  expect((await fetchText("/")).body).toBe("plain");
  writeFiles(dir, { "theme/home.html.erb": "themed" });
  const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 2000);
  onTestFinished(() => clock.mockRestore());
  expect((await fetchText("/")).body).toBe("themed");
});

test("a build that compiled robots.txt.erb as HTML keeps that reading", async () => {
  const { folders, format } = format1;
  const page = folders.flatMap(({ files }) => files).find(({ path }) => path === "page.html.erb");
  const renamed = folders.map((folder) => ({
    ...folder,
    files: folder.files.map((file) => (file === page ? { ...page, path: "robots.txt.erb" } : file)),
  }));
  const assigns = { text: "<b>", url: "/", later: async () => "!" };
  const [before, after] = await Promise.all(
    [format1, { format, folders: renamed }].map((precompiled) => createViews({ precompiled })),
  );
  expect(await after.render("robots.txt", assigns)).toBe(await before.render("page", assigns));
});
