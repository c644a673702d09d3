import { Readable } from "node:stream";
import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import formbody from "@fastify/formbody";
import actionView, { Controller } from "fastify-action-view";
import qs from "qs";
import { describe, expect, test } from "vitest";
import { sleep } from "../../support/project.ts";
import { createApp, listen, serve } from "../../support/server.ts";

const TYPE = "application/x-www-form-urlencoded";
const form = (body, headers = {}) => ({
  method: "POST",
  body,
  headers: { "content-type": TYPE, ...headers },
});

class EchoController extends Controller {
  create() {
    this.renderJson({ action: this.actionName, method: this.request.method, params: this.params });
  }
  update() {
    this.create();
  }
  destroy() {
    this.create();
  }
}

describe.each([
  ["no parser of the app's", () => {}, () => {}],
  ["formbody before", (app) => app.register(formbody), () => {}],
  ["formbody after", () => {}, (app) => app.register(formbody)],
  ["formbody with qs", (app) => app.register(formbody, { parser: (text) => qs.parse(text) }), () => {}],
])("with %s", (name, before, after) => {
  async function start(options = {}) {
    const { app } = createApp();
    await before(app);
    await app.register(actionView, { views: [] });
    app.resources("posts", EchoController, options).resource("profile", EchoController);
    await after(app);
    const { fetchText } = await listen(app);
    return {
      app,
      fetchText,
      post: async (path, body) => JSON.parse((await fetchText(path, form(body))).body),
    };
  }

  test("fields arrive nested", async () => {
    const { post } = await start();
    const { params } = await post(
      "/posts?page[size]=2",
      "post[title]=a+%C3%A9&post[tags][]=x&post[tags][]=y&ids[]=1&ids[]=2",
    );
    expect(params).toEqual({
      page: { size: "2" },
      post: { title: "a é", tags: ["x", "y"] },
      ids: ["1", "2"],
    });
  });

  test("_method reaches the verb, on a URL that has a POST route too", async () => {
    const { post, fetchText } = await start();
    expect(await post("/posts/1.json", "_method=patch&a=1")).toEqual({
      action: "update",
      method: "PATCH",
      params: { id: "1", format: "json", a: "1" },
    });
    expect((await post("/profile", "_method=put&_method=DELETE")).action).toBe("destroy");
    expect((await post("/profile", "a=_method%3Ddelete")).action).toBe("create");
    expect((await fetchText("/posts/1", form("_method=get"))).status).toBe(404);
  });

  test("the verb's schema checks the nested form", async () => {
    const post = { type: "object", required: ["stars"], properties: { stars: { type: "integer" } } };
    const body = { type: "object", required: ["post"], properties: { post } };
    const served = await start({ actions: { update: { schema: { body } } } });
    expect((await served.post("/posts/1?post=x", "_method=put&post[stars]=4")).params.post).toEqual({
      stars: 4,
    });
    expect((await served.post("/posts/1", "_method=put&post[stars]=x")).code).toBe("FST_ERR_VALIDATION");
  });

  if (name.includes("qs")) return;

  test("the last of a name wins, and rows stay together", async () => {
    const { post } = await start();
    const { params } = await post(
      "/posts",
      "on=0&on=1&p[on]=0&p[on]=1&r[][a]=1&r[][b]=2&r[][a]=3&r[][b]=4&n[17]=2&x[=y",
    );
    const r = [
      { a: "1", b: "2" },
      { a: "3", b: "4" },
    ];
    expect(params).toEqual({ on: "1", p: { on: "1" }, r, n: { 17: "2" }, "x[": "y" });
  });

  test("bad and huge forms are refused", async () => {
    const { post } = await start({ routeOptions: { bodyLimit: 50_000 } });
    const status = async (body) => (await post("/posts", body)).statusCode;
    for (const body of [
      "a[__proto__][x]=1",
      "constructor[prototype][x]=1",
      "a=1&a[b]=2",
      `a${"[b]".repeat(40)}=1`,
    ])
      expect(await status(body)).toBe(400);
    expect(await status("a[]=1&".repeat(5000))).toBe(413);
    expect(await status(`a=${"x".repeat(51_000)}`)).toBe(413);
    expect((await post("/posts", "toString[a]=1")).params).toEqual({ toString: { a: "1" } });
  });
});

test("every hook runs once and sees the real verb, and CSRF protection holds", async () => {
  const seen = [];
  const note = (name) => async (request) => void seen.push(`${name} ${request.method}`);
  const { app } = createApp();
  app.addHook("onRequest", note("app"));
  await app.register(cookie).register(csrf).register(actionView, { views: [] });
  app.get("/token", (_request, reply) => reply.generateCsrf());
  app.resources("posts", EchoController, {
    routeOptions: { preHandler: app.csrfProtection, onRequest: note("all") },
    actions: { destroy: { onRequest: note("destroy") }, update: { onRequest: note("update") } },
  });
  const { fetchText } = await listen(app);
  const { body: token, headers } = await fetchText("/token");
  const session = { cookie: headers["set-cookie"].split(";")[0] };
  expect((await fetchText("/posts/1", form(`_method=delete&_csrf=${token}`, session))).status).toBe(200);
  expect(seen).toEqual(["app GET", "app DELETE", "all DELETE", "destroy DELETE"]);
  expect((await fetchText("/posts/1", form("_method=delete&_csrf=no", session))).status).toBe(403);
});

test("plain routes take no forms unless they ask", async () => {
  const { fetchText } = await serve({}, (app) => {
    app.resources("posts", EchoController);
    app
      .post("/api", () => "api")
      .delete("/api", () => "gone")
      .delete("/posts/all", () => "gone");
    app.delete("/asked/:id", { config: { forms: true } }, (request) => request.body);
  });
  expect((await fetchText("/api", form("_method=delete"))).status).toBe(415);
  expect((await fetchText("/posts/all", form("_method=delete"))).status).toBe(404);
  expect((await fetchText("/posts", form("<a/>", { "content-type": "text/xml" }))).status).toBe(415);
  expect((await fetchText("/asked/1", form("_method=delete&a[b]=c"))).body).toBe('{"a":{"b":"c"}}');
});

test.each(["*", /^application.x-www/])("an app's parser for %s keeps its place", async (type) => {
  const { fetchText } = await serve({}, (app) => {
    app.addContentTypeParser(type, { parseAs: "string" }, async (_request, text) => ({ text }));
    app.resources("posts", EchoController);
  });
  expect(JSON.parse((await fetchText("/posts", form("a=1"))).body).params).toEqual({ text: "a=1" });
});

test("_method is found in slow, long, empty, injected and multipart bodies, which stay whole", async () => {
  const { app, fetchText } = await serve({}, (app) => {
    app.addContentTypeParser("multipart/form-data", { parseAs: "string" }, async (_request, text) => ({
      size: text.length,
    }));
    app.resource("profile", EchoController, { routeOptions: { bodyLimit: 4e6 } });
  });
  const send = async (body, headers) => JSON.parse((await fetchText("/profile", form(body, headers))).body);
  async function* slowly(...pieces) {
    for (const piece of pieces) yield await sleep(5, piece);
  }
  expect(await send(Readable.from(slowly("a=1&_met", "hod=put")))).toMatchObject({
    method: "PUT",
    params: { a: "1" },
  });
  expect((await send(Readable.from(slowly()))).action).toBe("create");
  expect((await send("")).action).toBe("create");
  const long = await send(`_method=put&a=${"x".repeat(2e6)}`);
  expect([long.method, long.params.a.length]).toEqual(["PUT", 2e6]);
  const parts = '--b\r\nContent-Disposition: form-data; name="_method"\r\n\r\npatch\r\n--b--\r\n';
  expect(await send(parts, { "content-type": "multipart/form-data; boundary=b" })).toMatchObject({
    method: "PATCH",
    params: { size: parts.length },
  });
  expect((await app.inject({ url: "/profile", ...form("_method=delete") })).json().action).toBe("destroy");
  expect((await app.inject({ url: "/profile", ...form("") })).json().action).toBe("create");
});

test("templates of plain routes have params, and off a request they are empty", async () => {
  const { app, fetchText } = await serve({ "views/a.text.erb": "<%= JSON.stringify(params) %>" }, (app) => {
    app.get("/:id", (_request, reply) => reply.render("a"));
  });
  expect((await fetchText("/1?id=2&q[a]=b")).body).toBe('{"id":"1","q":{"a":"b"}}');
  expect(await app.views.render("a")).toBe("{}");
});
