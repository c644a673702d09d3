import { expect, onTestFinished, test } from "vitest";
import { Post } from "../helpers/print.ts";
import { createBuiltViews, runExample, testTemplates } from "../support/docs.ts";

const PAGE = "docs/helpers/forms.md";

testTemplates(PAGE, { assigns: { post: new Post({ id: 7, title: "Hello", state: "draft" }) } });

test("the CSRF example accepts its own form and no other", async () => {
  const { app } = await runExample(PAGE, "csrfProtection");
  onTestFinished(() => app.close());
  const page = await app.inject("/search");
  const cookies = { _csrf: page.cookies[0].value };
  const post = (_csrf) => app.inject({ method: "POST", url: "/search", cookies, payload: { _csrf } });
  expect((await post(/"_csrf" value="(.*?)"/.exec(page.body)[1])).body).toBe("Accepted");
  expect((await post("forged")).statusCode).toBe(403);
});

test("the custom builder writes a row", async () => {
  const { RowBuilder } = await runExample(PAGE, "class RowBuilder");
  const views = await createBuiltViews({ views: [], formBuilder: RowBuilder });
  expect(
    await views.renderInline('<%= formWith({ scope: "post", url: "/" }, (f) => f.row("a")) %>'),
  ).toContain('<p><label for="post_a">A</label><input type="text" name="post[a]" id="post_a" /></p>');
});
