import { expect, onTestFinished, test } from "vitest";
import { runExample } from "../support/docs.ts";

async function appOf(marker, files) {
  const { app } = await runExample("docs/controllers.md", marker, files);
  onTestFinished(() => app.close());
  return app;
}

test("the posts controller lists, shows and creates", async () => {
  const app = await appOf("class PostsController");
  const post = (body) =>
    app.inject({
      method: "POST",
      url: "/posts",
      body,
      headers: { "content-type": "application/x-www-form-urlencoded" },
    });
  const { body, headers } = await app.inject("/posts");
  const again = async () =>
    (await app.inject({ url: "/posts", headers: { "if-none-match": headers.etag } })).statusCode;
  expect([body.trim(), await again()]).toEqual(['<a href="/posts/1">Hello</a>', 304]);
  expect(await post("post[title]=")).toMatchObject({
    statusCode: 422,
    body: expect.stringContaining("needs a title"),
  });
  expect((await post("post[title]=Two")).headers.location).toBe("/posts/2");
  expect([(await app.inject("/posts/2")).body, await again()]).toEqual(["<h1>Two</h1>\n", 200]);
  expect((await app.inject("/posts.json")).json()).toHaveLength(2);
  expect((await app.inject("/posts/3")).statusCode).toBe(404);
});

test("options add a format, and choose the locale and variant", async () => {
  const app = await appOf("text/vcard", {
    "views/card.vcf.erb": "any",
    "views/card.fr.vcf+phone.erb": "fr phone",
  });
  const response = await app.inject({
    url: "/card.vcard",
    headers: { host: "blog.fr", "sec-ch-ua-mobile": "?1" },
  });
  expect([response.body, response.headers["content-type"]]).toEqual([
    "fr phone",
    "text/vcard; charset=utf-8",
  ]);
});
