import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createViews } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { failureOf, viewsOf, writeProject } from "../support/project.ts";

/** Files that print their own names. */
const named = (...paths) => Object.fromEntries(paths.map((path) => [path, path.split("/").at(-1)]));

describe("details", () => {
  const files = named(
    ...["html", "fr.html", "fr-CA.html", "html+phone", "fr.html+phone", "text"].map(
      (details) => `views/a.${details}.erb`,
    ),
    "views/any.erb",
    "views/feed.rss.erb",
    "views/jquery.min.js.erb",
  );

  test.each([
    ["a", {}, "a.html.erb"],
    ["a", { locale: "fr" }, "a.fr.html.erb"],
    ["a", { locale: "fr_ca" }, "a.fr-CA.html.erb"],
    ["a", { locale: "fr-BE" }, "a.fr.html.erb"],
    ["a", { locale: "de", variant: "phone" }, "a.html+phone.erb"],
    ["a", { locale: "fr", variant: "phone" }, "a.fr.html+phone.erb"],
    ["a", { variant: "watch" }, "a.html.erb"],
    ["a", { format: "text", locale: "fr" }, "a.text.erb"],
    ["any", { format: "csv" }, "any.erb"],
    ["feed", {}, "feed.rss.erb"],
    ["jquery.min", {}, "jquery.min.js.erb"],
  ])("%s with %o is %s", async (name, options, expected) => {
    expect(await (await viewsOf(files)).render(name, {}, options)).toBe(expected);
  });

  test("a script falls back on HTML partials, and a text partial is escaped in a page", async () => {
    const views = await viewsOf({
      "views/a.js.erb": '<%= render("p") %>',
      "views/a.html.erb":
        '<%= render({ partial: "t", formats: "text" }) %><%= render({ partial: "t", formats: "text", collection: [1] }) %>',
      "views/_p.html.erb": '<p><%= render("q") %>',
      "views/_q.html.erb": "html",
      "views/_q.js.erb": "js",
      "views/_t.text.erb": '<%= "<" %>',
    });
    expect(await views.render("a", {}, { format: "js" })).toBe("<p>html");
    expect(await views.render("a")).toBe("&lt;&lt;");
  });
});

describe("folders", () => {
  test("the first that has a template wins, and each may have layouts inside or beside it", async () => {
    const dir = writeProject({
      "theme/posts/_a.html.erb": "theme",
      "theme/layouts/application.html.erb": "theme[<%= yield %>]",
      "views/posts/_a.html.erb": "base",
      "views/posts/_b.html.erb": "base",
      "views/posts/show.html.erb": '<%= render("a") %>,<%= render("b") %>',
      "layouts/application.html.erb": "base[<%= yield %>]",
    });
    const views = await createViews({ views: [join(dir, "theme"), pathToFileURL(join(dir, "views"))] });
    expect(await views.render("posts/show")).toBe("theme[theme,base]");
  });

  test("a partial is sought in the controller's folder, application/, then the caller's", async () => {
    const views = await viewsOf({
      "views/shared/page.html.erb": '<%= [render("a"), render("b"), render("c"), render("/top")] %>',
      "views/posts/_a.html.erb": "1",
      "views/application/_a.html.erb": "-",
      "views/application/_b.html.erb": "2",
      "views/shared/_b.html.erb": "-",
      "views/shared/_c.html.erb": "3",
      "views/_top.html.erb": "4",
      "layouts/posts.html.erb": "[<%= yield %>]",
    });
    expect(await views.render("shared/page", {}, { controller: "posts" })).toBe("[1234]");
  });

  test("a folder that does not exist is named as such", async () => {
    await expect((await viewsOf({})).render("a")).rejects.toThrow("views/ (which does not exist)");
  });
});

describe("layouts", () => {
  const files = {
    "views/posts/a.rss.erb": "feed",
    "views/posts/_b.html.erb": "partial",
    "layouts/application.erb": "html[<%= yield %>]",
    "layouts/posts.html.erb": "html[<%= yield %>]",
  };

  test("a feed is never wrapped in HTML, even by a layout that is named or has no format", async () => {
    const views = await viewsOf(files);
    expect(await views.render("posts/a")).toBe("feed");
    expect(await views.render("posts/a", {}, { layout: "posts" })).toBe("feed");
  });

  test("one in the right format is found further along", async () => {
    const views = await viewsOf({ ...files, "layouts/application.rss.erb": "rss[<%= yield %>]" });
    expect(await views.render("posts/a")).toBe("rss[feed]");
  });

  test("a partial rendered alone has none", async () => {
    expect(await (await viewsOf(files)).render("posts/_b")).toBe("partial");
  });
});

describe("text from a request", () => {
  const hostile = [
    "../secret",
    "/../secret",
    "posts/../../secret",
    "__proto__",
    "constructor",
    "a\0b",
    "<%= 1 %>",
    "x".repeat(100_000),
  ];

  test.each(hostile.map((text) => [text.slice(0, 20), text]))(
    "%j finds nothing, and reads no file",
    async (_name, text) => {
      const views = await viewsOf({ "views/posts/show.html.erb": "page", "secret.html.erb": "secret" });
      for (const attempt of [
        views.render(text),
        ...["format", "layout"].map((key) => views.render("posts/show", {}, { [key]: text })),
      ]) {
        const error = await failureOf(attempt);
        expect(error.code).toBe("AV_MISSING_TEMPLATE");
        expect(error.message.length).toBeLessThan(1000);
      }
      expect(await views.render("posts/show", {}, { locale: text, variant: text, controller: text })).toBe(
        "page",
      );
    },
  );

  test("an object or an array as a name or an option is refused", async () => {
    const views = await viewsOf({ "views/a.html.erb": "" });
    for (const value of [{ raw: "<%= 1 %>" }, ["a"]]) {
      await expect(views.render(value)).rejects.toMatchObject({ code: "AV_INVALID_ARGUMENT" });
      await expect(views.render("a", {}, { locale: value })).rejects.toMatchObject({
        code: "AV_INVALID_ARGUMENT",
      });
    }
  });

  test("caches stay bounded however many names and details are tried", async () => {
    const views = await viewsOf({ "views/a.erb": "" }, { reload: false });
    for (let n = 0; n < 2500; n++) {
      await views.render("a", {}, { format: `f${n}`, locale: `l${n}`, controller: `c${n}` });
      await views.render(`missing${n}`).catch(() => {});
    }
    const finder = views.lookup.finder({ prefixes: [], format: "html" });
    for (const cache of [views.lookup.finders, finder.pages, finder.pageFormats])
      expect(cache.size).toBeLessThanOrEqual(1000);
  });
});
