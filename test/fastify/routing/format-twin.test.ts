import rateLimit from "@fastify/rate-limit";
import swagger from "@fastify/swagger";
import actionView, { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { createApp } from "../../support/server.ts";

class PostsController extends Controller {}
for (const action of ["index", "create", "show", "edit", "update", "destroy"]) {
  PostsController.prototype[action] = function () {
    this.head(200);
  };
}

const limit = { max: 2, timeWindow: 60_000 };
const perRoute = (rateLimit) => ({ routeOptions: { config: { rateLimit } } });

/** A store that keeps its counts under each route's URL, as the one for Redis does. */
function storeByUrl() {
  const counts = new Map();
  return class Store {
    child({ routeInfo }) {
      return Object.assign(new Store(), { prefix: routeInfo.method + routeInfo.url });
    }
    incr(key, done) {
      counts.set(this.prefix + key, (counts.get(this.prefix + key) ?? 0) + 1);
      done(null, { current: counts.get(this.prefix + key), ttl: 1000 });
    }
  };
}

test.each([
  ["a global limit", limit, {}],
  ["a route's limit", { global: false }, perRoute(limit)],
  ["a route's limit beside a global one", { max: 100 }, perRoute(limit)],
  ["a limit in a later hook", { global: false }, perRoute({ ...limit, hook: "preHandler" })],
  ["a store keyed by URL", { global: false, store: storeByUrl() }, perRoute(limit)],
])("%s counts a URL with and without a format together", async (_name, plugin, options) => {
  let client = 0;
  for (const isFirst of [true, false]) {
    const { app } = createApp();
    if (isFirst) await app.register(rateLimit, plugin);
    await app.register(actionView, { views: [] });
    if (!isFirst) await app.register(rateLimit, plugin);
    app.register(async (admin) => admin.resources("posts", PostsController, options), { prefix: "/admin" });
    for (const [method, path] of [
      ["POST", "/admin/posts"],
      ["GET", "/admin/posts/1"],
      ["HEAD", "/admin/posts"],
      ["PUT", "/admin/posts/1"],
    ]) {
      const remoteAddress = `127.0.0.${++client}`;
      const statuses = [];
      for (const ending of ["", ".json", ".html", ""])
        statuses.push((await app.inject({ method, url: path + ending, remoteAddress })).statusCode);
      expect(statuses).toEqual([200, 200, 429, 429]);
    }
  }
});

test("a guard that an onRoute hook gives one URL holds with a format too", async () => {
  const { app } = createApp();
  app.addHook("onRoute", (route) => {
    if (route.url === "/posts/:id") route.preHandler = async (_request, reply) => reply.code(401).send();
  });
  await app.register(actionView, { views: [] });
  app.resources("posts", PostsController);
  expect((await app.inject("/posts/1.json")).statusCode).toBe(401);
  expect((await app.inject("/posts.json")).statusCode).toBe(200);
});

test.each([
  ["OpenAPI", { openapi: {} }],
  ["Swagger 2", {}],
  [
    "a transform",
    { openapi: {}, transform: ({ schema, url }) => ({ schema: { operationId: schema?.operationId }, url }) },
  ],
])("the document of %s has each action once", async (_name, options) => {
  const { app } = createApp();
  await app.register(swagger, options).register(actionView, { views: [] });
  const querystring = { type: "object", properties: { page: { type: "integer" } } };
  app.resources("posts", PostsController, {
    actions: { index: { schema: { operationId: "list", querystring } } },
  });
  await app.ready();
  expect(Object.keys(app.swagger().paths).sort()).toEqual(["/posts", "/posts/{id}", "/posts/{id}/edit"]);
  expect(app.swagger().paths["/posts"].get.operationId).toBe("list");
  expect((await app.inject("/posts.json?page=x")).statusCode).toBe(400);
});

test("an empty id matches nothing", async () => {
  const { app } = createApp();
  await app.register(actionView, { views: [] });
  app.setNotFoundHandler((_request, reply) => reply.code(404).send("none"));
  app.resources("posts", PostsController, (posts) => posts.resources("notes", PostsController));
  app.resources("pages", PostsController, { param: "slug", constraints: { slug: /\w*/ } });
  const form = { method: "POST", headers: { "content-type": "application/x-www-form-urlencoded" } };
  for (const request of [
    ...[
      "/posts/",
      "/posts//edit",
      "/posts//edit.json",
      "/posts//notes",
      "/posts//notes/1",
      "/posts/1/notes/",
    ],
    ...["/pages/", "/pages/.json"],
    ...["PATCH", "PUT", "DELETE"].map((method) => ({ method, url: "/posts/" })),
    { ...form, url: "/posts/", body: "_method=delete" },
  ])
    expect([request, (await app.inject(request)).body]).toEqual([request, "none"]);
  expect((await app.inject("/posts/0/notes/0")).statusCode).toBe(200);
});
