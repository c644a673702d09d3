import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { connect } from "node:net";
import { join } from "node:path";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import compress from "@fastify/compress";
import etag from "@fastify/etag";
import helmet from "@fastify/helmet";
import actionView from "fastify-action-view";
import { request } from "undici";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf, gate, sleep, writeProject } from "../../support/project.ts";
import { createApp, listen, serve } from "../../support/server.ts";
import { follow, settle } from "../../support/stream.ts";

const files = {
  "layouts/application.html.erb": '<!DOCTYPE html><head><%= yield("head") %></head><%= yield %>',
  "views/page.html.erb": "<%= await data %>",
  "views/rows.html.erb": '<% keep?.(signal) %><%= render({ partial: "row", collection: rows }) %>',
  "views/_row.html.erb": "<p><%= row %></p>",
  "views/early.html.erb": '<%= data %><%= render("fails") %>',
  "views/_fails.html.erb": "<% await 0; null.x %>",
  "views/header.html.erb": '<% await data; reply.header("x-late", "1") %>',
  "views/deferred.html.erb": '<%= defer("…", async () => { %><%= await data %><% }) %>end',
};
const HEAD = "<!DOCTYPE html><head></head>";

/** Serves a template as a stream, with a `data` that the test settles. */
async function streaming(name, { plugins = [], assigns = {}, options = {} } = {}) {
  const data = gate();
  const onError = vi.fn();
  const setUp = async (app) => {
    for (const plugin of plugins) await app.register(...plugin);
    app.get("/", (_request, reply) =>
      reply.render(name, { data: data.promise, ...assigns }, { stream: true, ...options }),
    );
  };
  return { data, onError, ...(await serve(files, setUp, { onError })) };
}

test("the head arrives while the page waits, with the status and headers", async () => {
  const { origin, data } = await streaming("page", { options: { status: 201 }, plugins: [[etag]] });
  const { statusCode, headers, body } = await request(origin);
  expect([statusCode, headers["content-type"], headers["content-length"], headers.etag]).toEqual([
    201,
    "text/html; charset=utf-8",
    undefined,
    undefined,
  ]);
  const page = follow(body);
  await page.until(HEAD);
  data.open("D");
  expect(await page.whole).toBe(`${HEAD}D`);
});

describe("with @fastify/compress", () => {
  test.each([
    ["gzip", createGunzip],
    ["br", createBrotliDecompress],
    ["deflate", createInflate],
  ])("the head arrives early under %s", async (encoding, decompress) => {
    const { origin, data } = await streaming("page", { plugins: [[compress]] });
    const { headers, body } = await request(origin, { headers: { "accept-encoding": encoding } });
    expect(headers["content-encoding"]).toBe(encoding);
    const page = follow(body.pipe(decompress()));
    await page.until(HEAD);
    data.open("D".repeat(300_000));
    expect((await page.whole) === HEAD + "D".repeat(300_000)).toBe(true);
  });

  test("the plugin's options still decide", async () => {
    const { fetchText, data } = await streaming("page", { plugins: [[compress, { global: false }]] });
    data.open("D");
    expect((await fetchText("/", { headers: { "accept-encoding": "gzip" } })).body).toBe(`${HEAD}D`);
  });
});

test("a buffered page gets its ETag and a 304", async () => {
  const { fetchText, data } = await streaming("page", { plugins: [[etag]], options: { stream: false } });
  data.open("D");
  const { headers } = await fetchText("/");
  expect((await fetchText("/", { headers: { "if-none-match": headers.etag } })).status).toBe(304);
});

test("a deferred section's script takes helmet's nonce", async () => {
  const { origin, data } = await streaming("deferred", { plugins: [[helmet, { enableCSPNonces: true }]] });
  const { headers, body } = await request(origin);
  const page = follow(body);
  await page.until("end");
  data.open("D");
  const [, nonce] = /script-src[^;]*'nonce-([^']+)'/.exec(headers["content-security-policy"]);
  expect(await page.whole).toContain(`D</template><script nonce="${nonce}">`);
});

describe("a failure", () => {
  test("before the first byte is a normal 500, wherever it stands", async () => {
    const { fetchText, onError } = await streaming("early");
    expect(await fetchText("/")).toMatchObject({
      status: 500,
      body: expect.stringContaining("AV_TEMPLATE_RUNTIME"),
    });
    expect(onError).not.toHaveBeenCalled();
  });

  test.each([
    ["plain", []],
    ["compressed", [[compress]]],
  ])("after it is logged, reaches onError once and cuts a %s response", async (_name, plugins) => {
    const { origin, data, onError, logs } = await streaming("page", { plugins });
    const { body } = await request(origin, { headers: { "accept-encoding": "gzip" } });
    data.fail(new Error("database down"));
    expect((await failureOf(body.text())).code).toBe("UND_ERR_SOCKET");
    expect(onError).toHaveBeenCalledExactlyOnceWith(
      expect.objectContaining({ line: 1 }),
      expect.objectContaining({ url: "/" }),
    );
    expect(logs.find(({ level }) => level === 50).err.message).toContain("database down");
  });

  test("resets an HTTP/1.0 connection, whose plain close would mean the end", async () => {
    const { app, data } = await streaming("page");
    const socket = connect(app.server.address().port, "127.0.0.1");
    socket.write("GET / HTTP/1.0\r\n\r\n");
    const page = follow(socket);
    await page.until(HEAD);
    data.fail(new Error("down"));
    expect((await failureOf(page.whole)).code).toBe("ECONNRESET");
  });

  test("is what a header set too late is", async () => {
    const { origin, data, onError } = await streaming("header");
    const { body } = await request(origin);
    data.open();
    await failureOf(body.text());
    expect(onError.mock.calls[0][0].message).toContain('"x-late" is set after');
  });
});

describe("a source", () => {
  const LIMIT = 200_000;

  function source() {
    const state = { pulled: 0, closed: false };
    async function* rows() {
      try {
        for (; state.pulled < LIMIT; state.pulled++)
          yield `${state.pulled}`.padEnd(1000, String(Math.sin(state.pulled)));
      } finally {
        state.closed = true;
      }
    }
    return Object.assign(state, { rows: rows() });
  }

  test("pauses for a slow client, and is closed with the signal when it leaves", async () => {
    const rows = source();
    const keep = vi.fn();
    const { origin, onError } = await streaming("rows", { assigns: { rows: rows.rows, keep } });
    const { body } = await request(origin);
    for (let before = -1; before !== rows.pulled; await settle(200)) before = rows.pulled;
    expect(rows.pulled).toBeLessThan(LIMIT / 4);
    body.on("error", () => {}).destroy();
    await vi.waitFor(() => expect(rows.closed).toBe(true), 10_000);
    expect(keep.mock.calls[0][0].aborted).toBe(true);
    expect(onError).not.toHaveBeenCalled();
  });

  test("is not read for HEAD", async () => {
    const rows = source();
    const { fetchText } = await streaming("rows", { assigns: { rows: rows.rows } });
    const { status, headers } = await fetchText("/", { method: "HEAD" });
    expect([status, headers["content-type"], headers["content-length"], rows.pulled]).toEqual([
      200,
      "text/html; charset=utf-8",
      undefined,
      0,
    ]);
    expect((await rows.rows.next()).done).toBe(true);
  });

  test("of a buffered page is closed when the client leaves", async () => {
    const [asked, rows] = [gate(), { next: () => asked.open() ?? new Promise(() => {}), return: vi.fn() }];
    const { origin } = await streaming("rows", {
      assigns: { rows: { [Symbol.asyncIterator]: () => rows } },
      options: { stream: false },
    });
    const leave = new AbortController();
    const response = failureOf(request(origin, { signal: leave.signal }));
    await asked.promise;
    leave.abort();
    await response;
    await vi.waitFor(() => expect(rows.return).toHaveBeenCalledOnce(), 10_000);
  });
});

test("over HTTP/2 the head arrives early, and a failure resets the stream", async () => {
  const { app } = createApp({ http2: true });
  await app.register(actionView, { views: join(writeProject(files), "views") });
  const data = { "/good": gate(), "/bad": gate() };
  app.get("/*", (request, reply) =>
    reply.render("page", { data: data[request.url].promise }, { stream: true }),
  );
  const client = connectHttp2((await listen(app)).origin);
  onTestFinished(() => client.destroy());
  await once(client, "connect");
  const [good, bad] = ["/good", "/bad"].map((path) => follow(client.request({ ":path": path })));
  await Promise.all([good.until(HEAD), bad.until(HEAD)]);
  data["/good"].open("D");
  data["/bad"].fail(new Error("down"));
  expect(await good.whole).toBe(`${HEAD}D`);
  expect((await failureOf(bad.whole)).message).toContain("NGHTTP2_INTERNAL_ERROR");
});

describe.each([true, false])("a handler that forgets to return the reply, with stream: %s", (stream) => {
  const forgetful = (name, word) => async (app) => {
    app.addHook("onSend", () => sleep(2));
    app.setErrorHandler(async (_error, _request, reply) => reply.code(500).send(await sleep(2, "failed")));
    app.get("/", async (_request, reply) => {
      reply.render(name, { data: word() }, { stream });
    });
  };

  test.each([true, false])("still sends the whole page, with reload: %s", async (reload) => {
    for (const word of [() => "D", () => sleep(5, "D")]) {
      const { fetchText } = await serve(files, forgetful("page", word), { reload });
      expect(await fetchText("/")).toMatchObject({ status: 200, body: `${HEAD}D` });
    }
  });

  test("still reaches the error handler", async () => {
    const { fetchText } = await serve(
      files,
      forgetful("missing", () => ""),
      { reload: false },
    );
    expect(await fetchText("/")).toMatchObject({ status: 500, body: "failed" });
  });
});
