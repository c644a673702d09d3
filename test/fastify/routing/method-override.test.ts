import { once } from "node:events";
import { createServer, request as httpRequest } from "node:http";
import { connect } from "node:http2";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import formbody from "@fastify/formbody";
import multipart from "@fastify/multipart";
import fc from "fast-check";
import actionView, { Controller } from "fastify-action-view";
import { describe, expect, onTestFinished, test } from "vitest";
import { peekBody } from "../../../src/fastify/routing/peek-body.ts";
import { sleep } from "../../support/project.ts";
import { createApp, listen } from "../../support/server.ts";

const URL_ENCODED = { "content-type": "application/x-www-form-urlencoded" };
const MULTIPART = { "content-type": "multipart/form-data; boundary=b" };
const part = (name, value, file = "") =>
  `--b\r\nContent-Disposition: form-data; name="${name}"${file && `; filename="${file}"`}\r\n\r\n${value}\r\n`;
const post = (app, url, body, headers) =>
  app.inject({ method: "POST", url, body, headers: { ...URL_ENCODED, ...headers } });

class EchoController extends Controller {}
for (const action of ["create", "update", "destroy"]) {
  EchoController.prototype[action] = function () {
    this.renderPlain(`${action} ${this.params.title ?? ""}`.trim());
  };
}

async function start(server = {}, options = {}, before = () => {}) {
  const { app } = createApp(server);
  await before(app);
  await app.register(actionView, { views: [] });
  return {
    app: app.resources("posts", EchoController, options).resource("profile", EchoController, options),
  };
}

describe("routes that did not ask for forms", () => {
  test.each(["before", "after"])("are not reached in a scope registered %s the plugin's", async (order) => {
    const { app } = createApp();
    const api = async (scope) => {
      for (const url of ["/posts/drafts", "/posts/:id(^\\d+-\\d+$)"]) scope.delete(url, () => "reached");
      scope.delete("/posts/:id", { constraints: { host: "api.test" } }, () => "reached");
      scope.post("/posts/drafts", (request) => `posted ${request.body._method}`);
    };
    app.register(formbody);
    if (order === "before") app.register(api);
    app.register(async (web) => {
      await web.register(actionView, { views: [] });
      web.resources("posts", EchoController, { format: false });
    });
    if (order === "after") app.register(api);
    expect((await post(app, "/posts/1", "_method=delete")).body).toBe("destroy");
    expect((await post(app, "/posts/drafts", "_method=delete")).body).toBe("posted delete");
    for (const [url, headers] of [["/posts/1-2"], ["/posts/1", { host: "api.test" }]])
      expect((await post(app, url, "_method=delete", headers)).statusCode).toBe(404);
    expect((await app.inject({ method: "DELETE", url: "/posts/1-2" })).body).toBe("reached");
  });

  test("keep a POST to their own URL, and their hooks do not wait for the body", async () => {
    const { app } = await start({}, {}, (app) => app.register(formbody));
    app.post("/posts/import", (request) => request.body);
    app.post("/posts/hook", { onRequest: async (_request, reply) => reply.code(401).send() }, () => "");
    app.post("/*", () => "fallback");
    const { origin } = await listen(app);
    expect((await post(app, "/posts/import", "_method=delete")).json()).toEqual({ _method: "delete" });
    expect((await post(app, "/posts/1", "_method=delete")).body).toBe("destroy");
    expect(await unfinished(`${origin}/posts/hook`, "a=1")).toBe(401);
  });
});

test("routes with a version or a constraint of the app's take _method", async () => {
  const tenant = {
    name: "tenant",
    storage: () => new Map(),
    validate() {},
    deriveConstraint: (request) => request.headers["x-tenant"],
  };
  const { app } = await start(
    { routerOptions: { constraints: { tenant } } },
    { constraints: { tenant: "a" } },
  );
  app.resources("notes", EchoController, { constraints: { version: "1.2.0" } });
  expect((await post(app, "/posts/1", "_method=put", { "x-tenant": "a" })).body).toBe("update");
  expect((await post(app, "/posts/1", "_method=put", { "x-tenant": "b" })).statusCode).toBe(404);
  expect((await post(app, "/notes/1", "_method=put", { "accept-version": "1.x" })).body).toBe("update");
});

test.each([
  ["its fields", (body) => ({ body: Object.fromEntries(new URLSearchParams(body)) }), "update Hi"],
  ["its text", (body) => ({ body }), "update Hi"],
  ["its bytes", (body) => ({ rawBody: Buffer.from(body) }), "update Hi"],
  ["nothing", () => ({}), "create"],
])("a host that has read the body and left %s gets an answer", async (_name, leave, answer) => {
  const { app } = await start();
  await app.ready();
  const host = createServer(async (request, response) => {
    Object.assign(request, leave(await text(request)));
    await sleep(1);
    app.routing(request, response);
  });
  onTestFinished(() => host.close().closeAllConnections());
  await once(host.listen(0, "127.0.0.1"), "listening");
  const body = new URLSearchParams("_method=patch&title=Hi");
  const response = await fetch(`http://127.0.0.1:${host.address().port}/profile`, { method: "POST", body });
  expect(await response.text()).toBe(answer);
});

/** Sends the start of a body and no more, and gives the status of the answer. */
async function unfinished(url, start, headers = {}) {
  const request = httpRequest(url, { method: "POST", headers: { ...URL_ENCODED, ...headers } });
  request.on("error", () => {}).write(start);
  const [response] = await once(request, "response");
  request.destroy();
  return response.statusCode;
}

describe("an unfinished body is ended", () => {
  const long = "x".repeat(2000);
  const onUpdate = (update) => ({ actions: { update } });
  const withMultipart = (app) => app.register(multipart, { attachFieldsToBody: "keyValues" });

  test.each([
    ["the server's bodyLimit", { bodyLimit: 1000 }, {}, `title=${long}`, {}, 413],
    ["it, after _method", { bodyLimit: 1000 }, {}, `_method=put&title=${long}`, {}, 413],
    ["the length that it declares", { bodyLimit: 1000 }, {}, "title=", { "content-length": 9000 }, 413],
    ["the action's bodyLimit", {}, onUpdate({ bodyLimit: 1000 }), `_method=put&title=${long}`, {}, 413],
    ["the server's handlerTimeout", { handlerTimeout: 50 }, {}, "title=", {}, 503],
    ["the action's handlerTimeout", {}, onUpdate({ handlerTimeout: 50 }), "_method=put&title=", {}, 503],
    [
      "it, in a multipart form",
      {},
      onUpdate({ handlerTimeout: 50 }),
      part("_method", "put") + part("a", "b"),
      MULTIPART,
      503,
    ],
  ])("by %s", async (_name, server, options, body, headers, status) => {
    const { app } = await start(server, options, withMultipart);
    const { origin } = await listen(app);
    for (const path of ["/posts/1", "/profile"])
      expect(await unfinished(origin + path, body, headers)).toBe(status);
  });
});

test("an action may allow a larger body than the server does", async () => {
  const { app } = await start({ bodyLimit: 100 }, { actions: { update: { bodyLimit: 9000 } } });
  const title = "x".repeat(5000);
  expect((await post(app, "/profile", `title=${title}&_method=put`)).body).toBe(`update ${title}`);
  expect((await post(app, "/profile", `title=${title}&_method=delete`)).statusCode).toBe(413);
});

test("a large upload takes a _method that comes first, and refuses one that comes too late", async () => {
  const options = { attachFieldsToBody: "keyValues", limits: { fileSize: 1e6 } };
  const { app } = await start({ bodyLimit: 1000 }, {}, (app) => app.register(multipart, options));
  const { fetchText } = await listen(app);
  const send = (...parts) =>
    fetchText("/profile", { method: "POST", headers: MULTIPART, body: `${parts.join("")}--b--\r\n` });
  const file = part("photo", "x".repeat(300_000), "a.png");
  expect((await send(part("_method", "patch"), file, part("title", "Hi"))).body).toBe("update Hi");
  expect((await send(file, part("title", "Hi"))).body).toBe("create Hi");
  expect((await send(file, part("_method", "patch"))).status).toBe(413);
});

test("_method works over HTTP/2", async () => {
  const { app } = await start({ http2: true, forceCloseConnections: undefined });
  const session = connect((await listen(app)).origin);
  const stream = session.request({ ":method": "POST", ":path": "/profile", ...URL_ENCODED });
  stream.write("title=Hi&_met");
  await sleep(5);
  const answer = await text(stream.end("hod=put"));
  session.close();
  expect(answer).toBe("update Hi");
});

test("a body stays whole, however it is split and wherever the search stops", async () => {
  const pieces = fc.array(fc.uint8Array({ minLength: 1, maxLength: 9 }), { minLength: 1 });
  const property = fc.asyncProperty(pieces, fc.boolean(), fc.nat(12), async (pieces, isSlow, stopAt) => {
    const left = [...pieces];
    const request = new Readable({
      read() {
        if (isSlow) setImmediate(() => this.push(left.shift() ?? null));
        else this.push(left.shift() ?? null);
      },
    });
    let count = 0;
    const start = await new Promise((resolve) => {
      const stop = peekBody(request, () => ++count === stopAt && stop(), resolve);
    });
    const whole = Buffer.concat(pieces).toString("latin1");
    expect(start).toBe(stopAt === 0 ? whole : whole.slice(0, start.length));
    expect(Buffer.concat(await request.toArray()).toString("latin1")).toBe(whole);
  });
  await fc.assert(property, { seed: 12, numRuns: 300 });
});
