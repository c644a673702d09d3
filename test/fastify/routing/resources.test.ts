import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { routeTableOf } from "../../../src/urls/route-table.ts";
import { failureOf } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

class AllController extends Controller {}
for (const action of ["index", "new", "create", "show", "edit", "update", "destroy", "preview", "markRead"]) {
  AllController.prototype[action] = function () {
    this.renderJson({ action, ...this.params });
  };
}

async function routesOf(setUp, files = {}) {
  const { app } = await serve(files, setUp);
  return routeTableOf(app).routes.map(
    ({ name, methods, url, action }) => `${name} ${methods} ${url} ${action}`,
  );
}

test("resources has the seven routes", async () => {
  expect(await routesOf((app) => app.resources("line_items", AllController))).toEqual([
    "lineItems GET /line_items index",
    "lineItems POST /line_items create",
    "newLineItem GET /line_items/new new",
    "editLineItem GET /line_items/:id/edit edit",
    "lineItem GET /line_items/:id show",
    "lineItem PATCH,PUT /line_items/:id update",
    "lineItem DELETE /line_items/:id destroy",
  ]);
});

test("resource has no index and no id", async () => {
  const nest = (profile) => profile.resources("sheep", AllController, { only: ["index", "show"] });
  expect(
    await routesOf((app) =>
      app.resource("profile", AllController, { except: ["new", "update", "destroy"] }, nest),
    ),
  ).toEqual([
    "profile POST /profile create",
    "editProfile GET /profile/edit edit",
    "profile GET /profile show",
    "profileSheepIndex GET /profile/sheep index",
    "profileSheep GET /profile/sheep/:id show",
  ]);
});

test("a route exists only where there is an action or its template", async () => {
  class PostsController extends Controller {
    create() {}
  }
  const routes = await routesOf((app) => app.resources("posts", PostsController), {
    "views/posts/show.rss.erb": "",
    "views/index.html.erb": "",
  });
  expect(routes).toEqual(["posts POST /posts create", "post GET /posts/:id show"]);
});

test("options rename paths, helpers and parameters, under a prefix", async () => {
  const options = {
    only: ["edit"],
    path: "artikel",
    as: "articles",
    param: "slug",
    pathNames: { edit: "bearbeiten" },
    member: { markRead: ["post", "put"] },
    collection: { preview: "get" },
  };
  const admin = async (app) => {
    app.resources("posts", AllController, options, (posts) =>
      posts.resources("tags", AllController, { only: "edit" }),
    );
    app.get("/", { config: { as: "root" } }, () => "");
  };
  expect(await routesOf((app) => app.register(admin, { prefix: "/admin" }))).toEqual([
    "editAdminArticle GET /admin/artikel/:slug/bearbeiten edit",
    "previewAdminArticles GET /admin/artikel/preview preview",
    "markReadAdminArticle POST,PUT /admin/artikel/:slug/mark_read markRead",
    "editAdminArticleTag GET /admin/artikel/:articleSlug/tags/:id/bearbeiten edit",
    "adminRoot GET /admin undefined",
  ]);
});

test("shallow members leave their parents out", async () => {
  const only = ["index", "show"];
  const routes = await routesOf((app) =>
    app.resources("posts", AllController, { only: [], shallow: true }, (posts) => {
      posts.resources("comments", AllController, { only }, (comments) =>
        comments.resources("votes", AllController, { only }),
      );
    }),
  );
  expect(routes).toEqual([
    "postComments GET /posts/:postId/comments index",
    "comment GET /comments/:id show",
    "commentVotes GET /comments/:commentId/votes index",
    "vote GET /votes/:id show",
  ]);
});

test("only a known format is taken from the end of an id", async () => {
  const { fetchText } = await serve({}, (app) => {
    app.resources("posts", AllController).resources("files", AllController, { format: false });
    app.resources("users", AllController, { constraints: { id: /^([a-z]|\.)+$/ } }, (users) =>
      users.resources("keys", AllController),
    );
  });
  const get = async (path) => JSON.parse((await fetchText(path)).body);
  expect(await get("/posts.json")).toEqual({ action: "index", format: "json" });
  expect(await get("/posts/new.json")).toEqual({ action: "new", format: "json" });
  expect(await get("/posts/new.york")).toEqual({ action: "show", id: "new.york" });
  expect(await get("/posts/v1.2.json")).toEqual({ action: "show", id: "v1.2", format: "json" });
  expect(await get("/posts/a.json/edit")).toEqual({ action: "edit", id: "a.json" });
  expect(await get("/files/a.json")).toEqual({ action: "show", id: "a.json" });
  expect(await get("/users/a.b.json")).toEqual({ action: "show", id: "a.b", format: "json" });
  expect(await get("/users/a.b/keys/1")).toEqual({ action: "show", userId: "a.b", id: "1" });
  for (const path of ["/posts.exe", "/users/1", "/users/1/keys"])
    expect((await fetchText(path)).status).toBe(404);
});

test("Fastify's options reach every route, nested ones too", async () => {
  const guard = async (request, reply) => (request.query.key ? undefined : reply.code(401).send());
  const params = { type: "object", properties: { id: { type: "integer" } }, additionalProperties: false };
  const options = {
    constraints: { host: "blog.test" },
    routeOptions: { onRequest: guard, schema: { params, body: { type: "object" } } },
  };
  const { app } = await serve({}, (app) =>
    app.resources("posts", AllController, options, (posts) => posts.resource("cover", AllController)),
  );
  const get = (url, host = "blog.test") => app.inject({ url, headers: { host } });
  for (const url of ["/posts", "/posts.json", "/posts/1/cover"])
    expect((await get(url)).statusCode).toBe(401);
  expect((await get("/posts/1?key=k")).json()).toEqual({ action: "show", id: 1, key: "k" });
  expect((await get("/posts?key=k", "other.test")).statusCode).toBe(404);
  const form = { "content-type": "application/x-www-form-urlencoded", host: "blog.test" };
  const deleted = await app.inject({
    url: "/posts/1?key=k",
    method: "POST",
    headers: form,
    body: "_method=delete",
  });
  expect(deleted.json().action).toBe("destroy");
});

test.each([
  [(app) => app.resources("posts", AllController, { olny: [] }), 'Did you mean "only"?'],
  [(app) => app.resources("posts", AllController, { only: ["shwo"] }), 'Did you mean "show"?'],
  [(app) => app.resources("posts", AllController, { actions: { craete: {} } }), 'Did you mean "create"?'],
  [(app) => app.resources("posts", AllController, { member: { preview: "fetch" } }), "needs a verb"],
  [(app) => app.resources("posts", AllController, { constraints: { id: /a/i } }), "without flags"],
  [(app) => app.resources("posts", class {}), "extends Controller"],
  [
    (app) => app.resources("posts", AllController).get("/all", { config: { as: "posts" } }, () => ""),
    'both named "posts"',
  ],
])("a mistake stops the start: %#", async (setUp, message) => {
  expect((await failureOf(serve({}, setUp))).message).toContain(message);
});
