import { Readable } from "node:stream";
import compress from "@fastify/compress";
import etagPlugin from "@fastify/etag";
import { describe, expect, test, vi } from "vitest";
import { serve } from "../../support/server.ts";

const FILES = {
  "views/page.html.erb": "Hello. ".repeat(500),
  "views/page.json.erb": "{}",
  "views/broken.html.erb": "<%= nothing %>",
};
const MODIFIED = "Wed, 01 May 2024 10:00:00 GMT";
const EARLIER = "Wed, 01 May 2024 09:59:59 GMT";

const ANSWERS = {
  "a page": (reply) => reply.render("page"),
  "a streamed page": (reply) => reply.render("page", {}, { stream: true }),
  JSON: (reply) => reply.send({ text: "Hello. ".repeat(500) }),
  "a Response": (reply) =>
    reply.send(new Response("Hello", { headers: { vary: "Origin, accept-encoding" } })),
};

async function start(answer, { setUp = () => {}, lastModified = "2024-05-01T10:00:00.500Z", options } = {}) {
  const addRoute = async (app) => {
    await setUp(app);
    app.get("/", (_request, reply) => answer(reply.freshWhen({ etag: 1, lastModified })));
  };
  const { app } = await serve(FILES, addRoute, options);
  return (headers, method = "GET") => app.inject({ url: "/", method, headers });
}

const CASES = [
  [{ "if-none-match": "TAG" }, 304],
  [{ "if-none-match": "W/TAG" }, 304],
  [{ "if-none-match": '"a,b" , ,W/TAG,"c"' }, 304],
  [{ "if-none-match": '"a", W/"b"' }, 200],
  [{ "if-none-match": "*" }, 304],
  [{ "if-none-match": '"*"' }, 200],
  [{ "if-none-match": '"a"', "if-modified-since": MODIFIED }, 200],
  [{ "if-none-match": "TAG", "if-modified-since": EARLIER }, 304],
  [{ "if-modified-since": MODIFIED }, 304],
  [{ "if-modified-since": EARLIER }, 200],
  [{ "if-modified-since": "Wednesday, 01-May-24 10:00:00 GMT" }, 304],
  [{ "if-modified-since": "Wednesday, 01-May-24 09:59:59 GMT" }, 200],
  [{ "if-modified-since": "Tuesday, 01-May-68 10:00:00 GMT" }, 304],
  [{ "if-modified-since": "Saturday, 01-May-99 10:00:00 GMT" }, 200],
  [{ "if-modified-since": "Wed May  1 10:00:00 2024" }, 304],
  [{ "if-modified-since": "Wed May  1 09:59:59 2024" }, 200],
  [{ "if-modified-since": "3000" }, 200],
  [{ "if-modified-since": "2025-01-01T00:00:00Z" }, 200],
  [{ "if-modified-since": "Mon, 31 Feb 2025 10:00:00 GMT" }, 200],
  [{ "if-modified-since": `${MODIFIED}, ${MODIFIED}` }, 200],
  [{ "if-match": "*" }, 200],
  [{ "if-match": "W/TAG" }, 412],
  [{ "if-match": '"a"', "if-none-match": "TAG" }, 412],
  [{ "if-match": "*", "if-unmodified-since": EARLIER, "if-none-match": "TAG" }, 304],
  [{ "if-unmodified-since": MODIFIED }, 200],
  [{ "if-unmodified-since": EARLIER, "if-none-match": "TAG" }, 412],
  [{ "if-unmodified-since": "1999" }, 200],
];

describe.each(Object.entries(ANSWERS))("%s", (_name, answer) => {
  test.each(["GET", "HEAD"])("%s follows the conditions of RFC 9110", async (method) => {
    // Fastify's own HEAD route cannot take a Response.
    const setUp = (app) =>
      app.head("/", (_request, reply) => answer(reply.freshWhen({ etag: 1, lastModified: MODIFIED })));
    const get = await start(answer, answer === ANSWERS["a Response"] ? { setUp } : {});
    const tag = (await get({}, method)).headers.etag.slice(2);
    for (const [given, status] of CASES) {
      const entries = Object.entries(given).map(([name, value]) => [name, value.replace("TAG", tag)]);
      const { statusCode, headers, body } = await get(Object.fromEntries(entries), method);
      expect([given, statusCode, headers.etag]).toEqual([
        given,
        status,
        status === 412 ? undefined : `W/${tag}`,
      ]);
      if (status === 304)
        expect([body, headers["content-type"], headers["content-length"]]).toEqual([
          "",
          undefined,
          undefined,
        ]);
    }
  });

  test.each([compress, etagPlugin])(
    "a 304 has the headers of its 200 beside another plugin: %#",
    async (plugin) => {
      const get = await start(answer, { setUp: (app) => app.register(plugin) });
      const { headers } = await get({ "accept-encoding": "gzip" });
      const again = await get({ "accept-encoding": "gzip", "if-none-match": headers.etag });
      expect([again.statusCode, again.headers["content-encoding"]]).toEqual([304, undefined]);
      for (const name of ["vary", "etag", "cache-control"]) expect(again.headers[name]).toBe(headers[name]);
    },
  );
});

test("an asctime date is in GMT, whatever the server's zone", async ({ onTestFinished }) => {
  vi.stubEnv("TZ", "America/New_York");
  onTestFinished(() => vi.unstubAllEnvs());
  const get = await start(ANSWERS.JSON);
  expect((await get({ "if-modified-since": "Wed May  1 09:00:00 2024" })).statusCode).toBe(200);
});

test("a time in the future is sent as the time of the response, and proves nothing", async () => {
  const get = await start(ANSWERS["a page"], { lastModified: "2999-01-01" });
  const { headers } = await get();
  expect(headers["last-modified"]).toBe(headers.date);
  expect((await get({ "if-modified-since": headers.date })).statusCode).toBe(200);
  expect((await get({ "if-none-match": headers.etag })).statusCode).toBe(304);
});

const failOnce = (app) => {
  let calls = 0;
  app.addHook("onSend", async () => {
    if (calls++ === 0) throw new Error("No");
  });
};
const apologize = (app) => app.setErrorHandler((_error, _request, reply) => reply.send("Sorry"));
const failingStream = () =>
  new Readable({
    read() {
      this.destroy(new Error("No"));
    },
  });

test.each([
  ["a later onSend hook fails", ANSWERS["a page"], failOnce, {}, 500],
  ["a later onSend hook fails on a 304", ANSWERS["a page"], failOnce, { "if-none-match": "*" }, 500],
  ["the error handler answers 200", (reply) => reply.render("broken"), apologize, {}, 200],
  [
    "the payload cannot be serialized",
    (reply) => reply.send({ big: 1n }),
    undefined,
    { "if-none-match": "*" },
    500,
  ],
  ["a stream fails at once", (reply) => reply.send(failingStream()), undefined, {}, 500],
  ["a Response is an error", (reply) => reply.send(new Response("", { status: 502 })), undefined, {}, 502],
  ["the route redirects", (reply) => reply.redirect("/other"), undefined, { "if-none-match": "*" }, 302],
  ["the route finds nothing", (reply) => reply.callNotFound(), undefined, { "if-none-match": "*" }, 404],
])("there are no validators if %s", async (_why, answer, setUp, conditions, status) => {
  const { statusCode, headers } = await (await start(answer, { setUp }))(conditions);
  expect([statusCode, headers.etag, headers["last-modified"], headers["cache-control"]]).toEqual([
    status,
    undefined,
    undefined,
    undefined,
  ]);
});

test("a 304 closes the stream that it does not send", async () => {
  const [node, cancel] = [Readable.from(["a"]), vi.fn()];
  for (const payload of [node, new ReadableStream({ cancel })])
    await (await start((reply) => reply.send(payload)))({ "if-none-match": "*" });
  expect([node.destroyed, node.readableDidRead, cancel.mock.calls.length]).toEqual([true, false, 1]);
});

test("the ETag changes with whatever moves the assets", async () => {
  const manifest = (file) => ({ viteManifest: { "main.js": { file, isEntry: true } } });
  const etagWith = async (options) => (await (await start(ANSWERS["a page"], { options }))()).headers.etag;
  const all = [
    {},
    manifest("a.js"),
    manifest("b.js"),
    { assetHost: "cdn.example.com" },
    { assetPrefix: "/static" },
  ];
  const etags = await Promise.all(all.map(etagWith));
  expect(new Set(etags).size).toBe(all.length);
  expect(await etagWith(manifest("a.js"))).toBe(etags[1]);
});
