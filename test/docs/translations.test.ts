import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, createBuiltViews, runExample } from "../support/docs.ts";
import { writeProject } from "../support/project.ts";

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
