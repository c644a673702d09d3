import { expect, onTestFinished, test } from "vitest";
import { runExample } from "../support/docs.ts";

test("the live search gives htmx the list alone, and the Turbo examples render", async () => {
  const { app } = await runExample("docs/fragments.md", "const fruits");
  onTestFinished(() => app.close());
  expect((await app.inject("/search")).body).toContain("3 fruits in all");
  const { body } = await app.inject({ url: "/search?q=pl", headers: { "hx-target": "results" } });
  expect(body.trim()).toBe('<ul id="results"><li>apple</li><li>plum</li></ul>');

  const post = new (class Post {
    id = 1;
    title = "Tea";
  })();
  expect(await app.views.render("posts/_title", { post }, { fragment: "comments_post_1" })).toBe(
    '<turbo-frame id="comments_post_1" src="/posts/1/comments" loading="lazy"></turbo-frame>',
  );
  expect(await app.views.render("comments/create", { comment: "Hi", count: 2 })).toContain(
    '<turbo-stream action="update" method="morph" target="count"><template>2</template></turbo-stream>',
  );
});
