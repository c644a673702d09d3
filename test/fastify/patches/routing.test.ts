import { expect, test } from "vitest";
import { beforeRouting } from "../../../src/fastify/patches/before-routing.ts";
import { hasCatchAllParser } from "../../../src/fastify/patches/catch-all-parser.ts";
import { rootScopeOf } from "../../../src/fastify/patches/root-scope.ts";
import { shareHooks } from "../../../src/fastify/patches/share-hooks.ts";
import { createApp } from "../../support/server.ts";

test("the router waits for a constraint that no route uses, and reads the method after it", async () => {
  const { app } = createApp();
  app.put("/", () => "put");
  beforeRouting(app, "test", (request, proceed) =>
    setImmediate(() => {
      request.method = "PUT";
      proceed(null);
    }),
  );
  expect((await app.inject({ method: "POST", url: "/" })).body).toBe("put");
});

test("a scope leads to its app, whose late hook reaches the routes of earlier scopes", async () => {
  const { app } = createApp();
  await app.register(async (earlier) => earlier.get("/", () => "unguarded"));
  await app.register(async (outer) =>
    outer.register(async (inner) => {
      expect(rootScopeOf(inner) === app).toBe(true);
      rootScopeOf(inner).addHook("onRequest", async (_request, reply) => reply.send("guarded"));
    }),
  );
  expect((await app.inject("/")).body).toBe("guarded");
});

test("a parser for * is told from the others", () => {
  const { app } = createApp();
  app.addContentTypeParser(/^text\/x/, () => {});
  expect(hasCatchAllParser(app)).toBe(false);
  app.addContentTypeParser("*", () => {});
  expect(hasCatchAllParser(app)).toBe(true);
});

test("a route's hooks can still be changed after it was added", async () => {
  const { app } = createApp();
  const added = [];
  const ran = [];
  app.addHook("onRoute", (options) => {
    added.push(options);
    options.onRequest = [options.onRequest ?? [], async () => void ran.push(options.url)].flat();
  });
  app.post("/a", () => "").post("/b", { onRequest: async () => void ran.push("own") }, () => "");
  shareHooks(added[0], added[1], ["onRequest"]);
  await app.inject({ method: "POST", url: "/b" });
  expect(ran).toEqual(["/a", "own"]);
});
