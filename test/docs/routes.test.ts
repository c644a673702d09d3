import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, runExample } from "../support/docs.ts";

const PAGE = "docs/routes.md";

test("the helpers of the routes print what the page shows", async () => {
  const { app } = await runExample(PAGE, "app.resources", { "views/pages/about.html.erb": "About" });
  onTestFinished(() => app.close());
  await app.ready();
  const { code, output } = codeBlocks(PAGE).find(({ lang }) => lang === "erb");
  class Post {
    id = 1;
  }
  expect(await app.views.renderInline(code, { post: new Post() })).toBe(output);
  expect((await app.inject("/about")).body).toBe("About");
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  const updated = await app.inject({
    method: "POST",
    url: "/admin/posts/1",
    headers,
    body: "_method=patch&post[title]=Hi",
  });
  expect(updated.json()).toEqual({ id: "1", post: { title: "Hi" } });
});
