import { expect, test } from "vitest";
import { startBlog } from "./blog.ts";

test("pages have the layout, the title and sidebar regions, and escaped posts", async () => {
  const { fetchText } = await startBlog();
  const [index, show] = [await fetchText("/"), await fetchText("/posts/2")];
  expect(index.body.match(/<article /g)).toHaveLength(3);
  expect(index.body).toMatch(/<title>Posts · Field Notes<\/title>.*<aside>.*in 3 posts/s);
  expect(show.body).toMatch(/<title>Why &lt;script&gt;.*<aside>.*More posts/s);
  expect((await fetchText("/about")).body).toContain("<h1>Hello, world</h1>");
  for (const path of ["/posts/99", "/nowhere"])
    expect(await fetchText(path)).toMatchObject({
      status: 404,
      body: expect.stringContaining("Nothing here"),
    });
});

test("a feed is chosen by extension or by Accept, and is not sent again unchanged", async () => {
  const { fetchText } = await startBlog();
  const rss = await fetchText("/posts.rss");
  expect(rss.headers["content-type"]).toBe("application/rss+xml; charset=utf-8");
  expect((await fetchText("/posts", { headers: { accept: "application/atom+xml" } })).body).toContain(
    "<feed ",
  );
  expect((await fetchText("/posts.rss", { headers: { "if-none-match": rss.headers.etag } })).status).toBe(
    304,
  );
});

test("a form without its CSRF token changes nothing", async () => {
  const { app, fetchText } = await startBlog();
  const form = {
    method: "POST",
    headers: { "content-type": "application/x-www-form-urlencoded" },
    body: "_method=delete",
  };
  expect((await fetchText("/posts/1", form)).status).toBe(403);
  expect(app.posts.all()).toHaveLength(3);
});
