import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { serve } from "../../support/server.ts";

const newPage = useBrowser();

const post = {
  title: 'A "B" & <c>',
  body: "\n</textarea>",
  live: true,
  tags: [2],
  at: new Date("2024-03-05T08:00:00Z"),
  rows: [{ id: 9, name: "x" }],
};

const FORM = `<meta charset="utf-8"><%= formWith({ model: post, scope: "post", url: "/", errors }, (f) => [
  f.label("title"), f.textField("title"), f.textArea("body"), f.label("live"), f.checkBox("live"),
  f.collectionCheckBoxes("tags", [1, 2], String, (n) => "Tag " + n), f.datetimeField("at"),
  f.fieldsFor("rows", (row) => row.textField("name")), f.errorMessages(), f.submit()]) %>`;

test("a browser sends what a form shows, and gets it back after an error", async () => {
  const { origin } = await serve({ "views/form.html.erb": FORM }, async (app) => {
    await app.register(cookie);
    await app.register(csrf);
    if (!app.hasContentTypeParser("application/x-www-form-urlencoded"))
      await app.register(import("@fastify/formbody"));
    app.get("/", (_request, reply) => reply.render("form", { post, errors: null }));
    app.post("/", { preHandler: app.csrfProtection }, (_request, reply) =>
      reply.render("form", { post, errors: { title: "is taken" } }, { status: 422 }),
    );
  });
  const page = await newPage();
  const entries = () =>
    page.evaluate(() => [...new FormData(document.forms[0])].filter(([name]) => name !== "_csrf"));
  await page.goto(origin);
  expect(await entries()).toEqual([
    ["post[title]", post.title],
    ["post[body]", post.body],
    ["post[live]", "0"],
    ["post[live]", "1"],
    ["post[tags][]", ""],
    ["post[tags][]", "2"],
    ["post[at]", "2024-03-05T08:00"],
    ["post[rows][0][name]", "x"],
    ["post[rows][0][id]", "9"],
  ]);

  await page.getByLabel("Title").fill("é <new>");
  await page.getByLabel("Live").uncheck();
  await page.getByLabel("Tag 1").check();
  await page.getByLabel("Tag 2").uncheck();
  await page.fill("#post_rows_0_name", "y");
  const typed = await entries();
  await page.getByRole("button", { name: "Create Post" }).click();
  expect(await page.getByRole("alert").innerText()).toContain("Title is taken");
  expect(await page.getByLabel("Title").getAttribute("aria-invalid")).toBe("true");
  expect(await entries()).toEqual(typed);
});
