import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, runExample } from "../support/docs.ts";

const PAGE = "docs/page-updates.md";

test("the controller answers with the template's streams, a script and a collection", async () => {
  const { app } = await runExample(PAGE, "class CommentsController");
  onTestFinished(() => app.close());
  const headers = { accept: "text/vnd.turbo-stream.html" };
  const created = await app.inject({
    method: "POST",
    url: "/comments",
    headers,
    body: { comment: "Tea & cake" },
  });
  expect(created.body).toBe(codeBlocks(PAGE)[0].output);
  expect((await app.inject({ method: "DELETE", url: "/comments/3" })).body).toContain(
    'getElementById("comment_3")',
  );
  expect((await app.inject("/comments")).body).toBe("<li>One</li>\n<li>Two</li>\n");
});
