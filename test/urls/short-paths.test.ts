import Fastify from "fastify";
import actionView, { asModel } from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { Post } from "../helpers/print.ts";

async function appWith(url) {
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(actionView, { views: [], reload: false });
  if (url) app.get(url, { config: { as: "post" } }, () => "");
  return app;
}

const pathsOf = (app, post) => app.views.renderInline("<%= urlFor(post) %> <%= postPath(post) %>", { post });

test("the path of a record is that of the app which asks", async () => {
  const apps = [await appWith("/a/:id"), await appWith("/b/:slug/show")];
  const post = new Post({ id: 7, slug: "x" });
  expect(await Promise.all(apps.map((app) => pathsOf(app, post)))).toEqual([
    "/a/7 /a/7",
    "/b/x/show /b/x/show",
  ]);
});

test("a record finds a route that was added after its first link", async () => {
  const app = await appWith();
  const post = new Post({ id: 7 });
  expect(await app.views.renderInline("<%= urlFor(post) %>", { post })).toBe("/posts/7");
  app.get("/late/:id", { config: { as: "post" } }, () => "");
  expect(await pathsOf(app, post)).toBe("/late/7 /late/7");
});

test.each([
  [new Post({ id: "a/b c" }), "/a/a%2Fb%20c"],
  [new Post({ id: 1e21 }), "/a/1e%2B21"],
  [new Post({ id: 7, toParam: () => "7-x" }), "/a/7-x"],
  [asModel("post", { a: 1, b: 2 }, { key: ["a", "b"] }), "/a/1_2"],
])("a key that is not a plain word is still encoded: %j", async (post, path) => {
  expect(await pathsOf(await appWith("/a/:id"), post)).toBe(`${path} ${path}`);
});

test("records of several classes in turn each get their own path, whatever their columns are called", async () => {
  const app = await appWith("/a/:id");
  class Comment extends Post {}
  const rows = [
    new Post({ id: 1 }),
    new Comment({ id: 2 }),
    new Post({ id: 3, constructor: "Ferrari" }),
    asModel("team", { id: 4, constructor: "Lotus" }),
  ];
  const source = "<% for (const row of rows) { %><%= urlFor(row) %> <%= domId(row) %>;<% } %>";
  expect(await app.views.renderInline(source, { rows })).toBe(
    "/a/1 post_1;/comments/2 comment_2;/a/3 post_3;/teams/4 team_4;",
  );
});
