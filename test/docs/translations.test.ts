import actionView, { Controller } from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, createBuiltViews, runExample } from "../support/docs.ts";
import { writeProject } from "../support/project.ts";
import { createApp } from "../support/server.ts";

const page = "docs/translations.md";

async function runServer() {
  const example = await runExample(page, "createInstance");
  onTestFinished(() => example.app.close());
  return example;
}

test("the route renders in the locale of its URL", async () => {
  const { app } = await runServer();
  expect((await app.inject("/fr/posts")).body).toBe("<h1>Articles</h1>\n");
  expect((await app.inject("/%3Cx%3E/posts")).body).toBe("<h1>Posts</h1>\n");
});

test.each(codeBlocks(page).filter(({ lang }) => lang === "erb"))("line $line", async ({ code, output }) => {
  const { i18n } = await runServer();
  const views = await createBuiltViews({ views: writeProject({ "posts/index.html.erb": code }), i18n });
  expect(await views.render("posts/index")).toBe(output);
});

test("the adapter prints what the page shows", async () => {
  const { html } = await runExample(page, "I18nAdapter");
  expect(`${html}\n`).toBe(codeBlocks(page).find(({ code }) => code.includes("I18nAdapter")).output);
});

test("a flash is in the request's language and escaped once, from an action or a handler", async () => {
  const { app } = await runExample(page, "class SignupsController");
  onTestFinished(() => app.close());
  app.get("/", (_request, reply) => {
    reply.prependViewPath(writeProject({ "notice.html.erb": "<%= flash.notice %>" }));
    return reply.render("notice");
  });
  for (const url of ["/signups", "/join"]) {
    for (const [host, word] of Object.entries({ "example.fr": "Bienvenue", "example.com": "Welcome" })) {
      const { cookies } = await app.inject({
        method: "POST",
        url,
        headers: { host },
        payload: { name: "<A&B>" },
      });
      const { body } = await app.inject({ url: "/", cookies: { sessionId: cookies[0].value } });
      expect(body).toBe(`${word}, &lt;A&amp;B&gt;`);
    }
  }
});

test("a controller's t gives text, is no action, and gives way to a subclass's own", async () => {
  class PostsController extends Controller {
    index() {
      this.renderJson([
        this.t(".title"),
        this.t("a_html", { name: "A&B" }, { locale: "de" }),
        this.t("none"),
      ]);
    }
  }
  class OwnController extends PostsController {
    t = (key) => `own ${key}`;
  }
  const i18n = (key, { locale, values }) =>
    key === "none" ? undefined : `${locale} ${key} ${values.name ?? "-"}`;
  const { app } = createApp();
  await app.register(actionView, { views: writeProject({ "posts/t.html.erb": "page" }), i18n, locale: "fr" });
  app.get("/", PostsController.action("index"));
  app.get("/t", PostsController.action("t"));
  app.get("/own", OwnController.action("index"));
  expect((await app.inject("/")).json()).toEqual([
    "fr posts.index.title -",
    "de a_html A&B",
    "translation missing: fr.none",
  ]);
  expect((await app.inject("/t")).body).toBe("page");
  expect((await app.inject("/own")).json()).toEqual(["own .title", "own a_html", "own none"]);
});
