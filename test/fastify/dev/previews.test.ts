import { join } from "node:path";
import Fastify from "fastify";
import actionView from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { writeProject } from "../../support/project.ts";

test("the explorer shows each preview, and serves nothing else as one", async () => {
  const dir = writeProject({
    "layouts/application.html.erb": "<%= user.name %>",
    "layouts/previews.html.erb": "[<%= yield %>]",
    "views/ui/_card.html.erb": "<b><%= yield %></b>",
    "views/previews/card/plain.html.erb": '<%= render("ui/card", {}, "a") %>',
    "views/previews/_shared.html.erb": "partial",
    "views/posts/show.html.erb": "page",
  });
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(actionView, { views: join(dir, "views"), explorer: true });

  const { body } = await app.inject("/_views");
  expect(body).toContain('<iframe src="/_views/previews/card/plain"');
  expect(body).toContain("&lt;%= render(");
  expect((await app.inject("/_views/previews/card/plain")).body).toBe("[<b>a</b>]");
  for (const name of ["_shared", "..%2Fposts%2Fshow"])
    expect((await app.inject(`/_views/previews/${name}`)).statusCode).toBe(404);
});
