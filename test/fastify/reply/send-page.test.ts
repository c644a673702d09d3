import { once } from "node:events";
import { connect } from "node:net";
import { expect, test, vi } from "vitest";
import { encodePieces } from "../../../src/output/encode.ts";
import { serve } from "../../support/server.ts";

const files = { "views/page.html.erb": "<% for (let n = 0; n < 500; n++) { %><p><%= line %></p><% } %>" };
const lineOf = (word) => `${word} `.repeat(100 / (word.length + 1));
const pageOf = (word) => `<p>${lineOf(word)}</p>`.repeat(500);
const route = (app, options = {}) =>
  app.get("/:word", options, ({ params }, reply) => reply.render("page", { line: lineOf(params.word) }));

test("pages of any alphabet arrive whole, through one buffer", async () => {
  const { app, fetchText } = await serve(files, (app) => route(app));
  const sent = [];
  app.server.prependListener("request", (_request, response) => {
    const send = response._send;
    response._send = (data, ...rest) => {
      if (data.length > 1000) sent.push(data);
      return send.call(response, data, ...rest);
    };
  });
  for (const word of ["東京", "a", "é", "😀"]) {
    const { headers, body } = await fetchText(`/${encodeURIComponent(word)}`);
    expect(body).toBe(pageOf(word));
    expect(headers["content-length"]).toBe(String(Buffer.byteLength(body)));
  }
  expect(sent.map(Buffer.isBuffer)).toEqual([true, true, true, true]);
  expect(new Set(sent.map(({ buffer }) => buffer)).size).toBe(1);
  const head = await fetchText("/a", { method: "HEAD" });
  expect(head.headers["content-length"]).toBe(String(pageOf("a").length));
});

test("every hook gets a string, which it may keep or replace", async () => {
  const kept = [];
  const onSend = async ({ params }, _reply, payload) => {
    kept.push(payload);
    return params.word === "b" ? payload.toUpperCase() : payload;
  };
  const { fetchText } = await serve(files, (app) => route(app, { onSend }));
  expect((await fetchText("/a")).body).toBe(pageOf("a"));
  expect((await fetchText("/b")).body).toBe(pageOf("b").toUpperCase());
  expect(kept).toEqual([pageOf("a"), pageOf("b")]);
});

test("a body that inject or a wrapped response keeps is never written over", async () => {
  const kept = [];
  const onRequest = async (_request, { raw }) => {
    const end = raw.end;
    raw.end = (body, ...rest) => kept.push(body) && end.call(raw, body, ...rest);
  };
  const { app, fetchText } = await serve(files, (app) => {
    route(app);
    app.register(async (inner) => route(inner, { onRequest }), { prefix: "/wrapped" });
  });
  const injected = await app.inject("/a");
  await fetchText("/wrapped/b");
  await fetchText("/c");
  expect([injected.body, ...kept.map(String)]).toEqual([pageOf("a"), pageOf("b")]);
});

test.each(["reads on", "leaves"])("a stalled client that %s disturbs no page", async (choice) => {
  const { app, fetchText } = await serve(files, (app) => route(app));
  const accepted = once(app.server, "connection");
  const client = connect(app.server.address().port, "127.0.0.1");
  const [socket] = await accepted;
  // The page then waits in the socket's queue, as it does when the system's buffer is full.
  socket.uncork = () => {};
  client.write("GET /a HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
  await vi.waitFor(() => expect(socket.writableLength).toBeGreaterThan(0), { interval: 2 });
  if (choice === "leaves") client.destroy();
  const others = await Promise.all(["b", "c"].map((word) => fetchText(`/${word}`)));
  expect(others.map(({ body }) => body)).toEqual([pageOf("b"), pageOf("c")]);
  if (choice === "leaves") return;
  delete socket.uncork;
  while (socket.writableCorked) socket.uncork();
  expect(String(Buffer.concat(await client.toArray())).split("\r\n\r\n")[1]).toBe(pageOf("a"));
});

test("a character that is cut between two pieces is encoded whole", () => {
  expect(String(encodePieces(["a\ud83d", "", "\ude00b\ud83d"], Buffer.alloc(20)))).toBe("a😀b\ufffd");
});
