import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import cookie from "@fastify/cookie";
import flash from "@fastify/flash";
import secureSession from "@fastify/secure-session";
import session from "@fastify/session";
import actionView, { Controller } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { writeProject } from "../../support/project.ts";
import { createApp, serve } from "../../support/server.ts";

const FILES = {
  "views/plain.html.erb": "[<%= flash.notice %>]",
  "views/late.html.erb": '[<% await wait() %><%= render("message") %>]',
  "views/_message.html.erb": "<%= flash.notice %>",
  "views/helper.html.erb": "[<% await wait() %><%= notice() %>]",
  "views/direct.html.erb": '[<% await wait() %><%= reply.flash("notice").join() %>]',
  "views/cached.html.erb": '[<% await wait() %><% cache("k", () => { %><%= flash.notice %><% }) %>]',
  "views/silent.html.erb": "silent",
};

/** Like any store outside the process, this keeps a copy. */
function copyingStore(saved = new Map()) {
  return {
    get: (id, done) => done(null, JSON.parse(saved.get(id) ?? "null")),
    set: (id, data, done) => done(void saved.set(id, JSON.stringify(data))),
    destroy: (id, done) => done(void saved.delete(id)),
  };
}

const SESSIONS = {
  "@fastify/session": (app) =>
    app.register(cookie).register(session, {
      secret: "x".repeat(32),
      cookie: { secure: false },
      saveUninitialized: false,
      store: copyingStore(),
    }),
  "@fastify/secure-session": (app) => app.register(secureSession, { key: Buffer.alloc(32, 1) }),
};

class PostsController extends Controller {
  create() {
    this.redirectTo("/plain", { flash: this.request.body });
  }
  back() {
    this.redirectBack({ fallback: "/plain", flash: this.request.body });
  }
  fail() {
    this.create();
    throw new Error("It was not saved");
  }
}

describe.each(Object.entries(SESSIONS))("with %s", (_name, addSession) => {
  async function visitor() {
    const { app } = createApp();
    await addSession(app).register(flash);
    const helpers = {
      wait: () => sleep(3),
      notice() {
        return this.flash.notice;
      },
    };
    await app.register(actionView, { views: join(writeProject(FILES), "views"), helpers });
    for (const action of ["create", "back", "fail"]) app.post(`/${action}`, PostsController.action(action));
    app.register(async (scope) =>
      scope.post("/handler", ({ body }, reply) => reply.redirectTo("/plain", { flash: body })),
    );
    app.get("/:page", ({ params, query }, reply) => {
      if (query.fresh) reply.freshWhen({ etag: 1, public: true });
      return reply.render(params.page, {}, { stream: Boolean(query.stream) });
    });
    const cookies = {};
    const send = async (options) => {
      const response = await app.inject({ ...options, cookies });
      for (const { name, value } of response.cookies) cookies[name] = value;
      return response;
    };
    return {
      get: (url, headers) => send({ url, headers }),
      post: (url, payload = { notice: "A & B" }) => send({ url, method: "POST", payload }),
    };
  }

  test("a message shows once, however the page reads it and is sent", async () => {
    const { get, post } = await visitor();
    for (const page of ["plain", "late", "helper", "direct", "cached"]) {
      for (const url of [`/${page}`, `/${page}?stream=1`]) {
        await post("/create");
        await get("/silent?stream=1");
        expect([(await get(url)).body, (await get(url)).body], url).toEqual(["[A &amp; B]", "[]"]);
      }
    }
  });

  test("every redirect leaves messages, and an action that fails leaves none", async () => {
    const { get, post } = await visitor();
    expect((await post("/handler", { notice: ["100%s", "b"], alert: null })).statusCode).toBe(303);
    await post("/back", { notice: "c" });
    await post("/fail");
    expect((await post("/create", { notice: { a: 1 } })).statusCode).toBe(500);
    expect((await get("/plain")).body).toBe("[100%s\nb\nc]");
  });

  test("a page with a message is no 304 and is not stored, and one without starts no session", async () => {
    const { get, post } = await visitor();
    for (const url of ["/plain?fresh=1", "/direct?fresh=1"]) {
      const { headers } = await get(url);
      expect(headers["set-cookie"] && url).not.toBe("/plain?fresh=1");
      await post("/create");
      const held = { "if-none-match": headers.etag };
      const shown = await get(url, held);
      expect(shown).toMatchObject({ body: "[A &amp; B]", headers: { "cache-control": "no-store" } });
      expect(shown.headers.etag).toBeUndefined();
      expect((await get(url, held)).statusCode).toBe(304);
    }
  });
});

test("without the plugin flash is empty, an assign hides it, and writing names the plugin", async () => {
  const { app, logs } = await serve(FILES, (app) => app.post("/", PostsController.action("create")));
  expect(await app.views.render("plain")).toBe("[]");
  expect(await app.views.render("plain", { flash: { notice: "Mine" } })).toBe("[Mine]");
  await app.inject({ url: "/", method: "POST", payload: { notice: "Saved" } });
  expect(JSON.stringify(logs)).toContain("flash needs @fastify/flash");
});

test("templates know the controller's name and the action's, in cached fragments too", async () => {
  class AdminController extends Controller {
    static path = "admin/posts";
    one = () => this.render("names");
    two = () => this.render("names");
  }
  const page = '<% cache("k", () => { %><%= controllerName %>#<%= actionName %><% }) %>';
  const { fetchText } = await serve({ "views/admin/posts/names.html.erb": page }, (app) => {
    for (const action of ["one", "two"]) app.get(`/${action}`, AdminController.action(action));
    app.get("/plain", (_request, reply) => reply.render("admin/posts/names"));
  });
  for (const [path, body] of Object.entries({ one: "posts#one", two: "posts#two", plain: "posts#" }))
    expect((await fetchText(`/${path}`)).body).toBe(body);
});
