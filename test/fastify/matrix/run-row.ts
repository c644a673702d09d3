import { once } from "node:events";
import { request } from "node:http";
import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import fastifyView from "@fastify/view";
import actionView from "fastify-action-view";
import { viewOptions } from "fastify-action-view/fastify-view";
import { gate } from "../../support/project.ts";
import { createApp, listen } from "../../support/server.ts";
import { PLACES } from "./dimensions.ts";

/** Only a request that hangs waits this long. */
const PATIENCE = 60_000;

/** One request: what its server side has opened, and when its client may leave. */
class Cell {
  open = new Set();
  mayLeave = gate();
  answered = gate();

  constructor(place, hasEngine) {
    this.hasEngine = hasEngine;
    this.place = place;
  }

  /** Assigns with every kind of source. Each is in `open` until it is closed. */
  assigns(reply, streams) {
    const track = (kind) => {
      const source = { kind };
      this.open.add(source);
      return () => void this.open.delete(source);
    };
    const readable = (kind) => new Readable({ read() {} }).once("close", track(kind));
    const iterator = (kind, symbol, next) => {
      const close = track(kind);
      const source = { [symbol]: () => source, next, return: () => close() ?? { done: true } };
      return source;
    };
    const fail = () => {
      throw Object.assign(new Error("the page failed"), this.place.error);
    };
    return {
      stream: readable("stream"),
      failing: this.hasEngine && readable("failing stream").destroy(new Error("the file is missing")),
      promised: Promise.resolve(readable("promised stream")),
      web: new ReadableStream({ cancel: track("web stream") }),
      items: iterator("iterator", Symbol.iterator, () => ({ done: true })),
      endless: iterator(
        "async iterator",
        Symbol.asyncIterator,
        () => new Promise(() => this.mayLeave.open()),
      ),
      fail,
      async failLate() {
        do await nextTurn();
        while (streams && !reply.raw.headersSent && !reply.raw.destroyed);
        fail();
      },
    };
  }
}

function addPlace(scope, cell, { answer, streams }) {
  const { hooks, template = "page", prepare, inner, from, json, leaves } = cell.place;
  const show = (reply, name) => answer(reply, name, cell.assigns(reply, streams));
  scope.addHook("onRequest", async (_request, reply) => {
    const source = { kind: "stream in locals" };
    cell.open.add(source);
    reply.locals.rows = new Readable({ read() {} }).once("close", () => cell.open.delete(source));
  });
  const respond = (_request, reply) => {
    prepare?.(reply);
    return json ? { json } : show(reply, template);
  };
  const respondAfterClient = async (request, reply) => {
    cell.mayLeave.open();
    await once(reply.raw, "close");
    Promise.resolve(respond(request, reply)).catch(() => {});
    cell.answered.open();
    return reply;
  };
  const respondFromHook = async (request, reply) => {
    const body = await respond(request, reply);
    return typeof body === "string" ? reply.send(body) : reply;
  };
  if (leaves !== "first") cell.answered.open();
  if (inner) scope.setErrorHandler((_error, _request, reply) => inner(reply, show));
  scope.setNotFoundHandler((request, reply) => respond(request, reply.code(404)));
  if (from === "callNotFound") scope.get("/", (_request, reply) => reply.callNotFound());
  else if (from === "preHandler") scope.get("/", { preHandler: respondFromHook }, () => "not reached");
  else if (from !== "notFound")
    scope.get("/", { ...hooks }, leaves === "first" ? respondAfterClient : respond);
}

/** Makes a request on a socket of its own, and tells how it ended. */
function visit(url, { place, mayLeave }) {
  return new Promise((resolve) => {
    const outgoing = request(url, { agent: false, timeout: PATIENCE, ...place.request });
    const end = (ending, body = "") => {
      resolve({ ending, body });
      outgoing.destroy();
    };
    outgoing.on("timeout", () => end("hangs")).on("error", () => end("no response"));
    outgoing.on("response", (response) =>
      response.toArray().then(
        (chunks) => end(response.statusCode, chunks.join("")),
        () => end(`${response.statusCode}, cut`),
      ),
    );
    if (place.leaves) mayLeave.promise.then(() => end("left"));
    outgoing.end();
  });
}

/** Serves every place with one way to answer and one error handler, and visits each. */
export async function runRow(engine, way, errorHandler, places = PLACES) {
  const { app } = createApp({ logger: false });
  await app.register(actionView, { engine });
  await app.register(fastifyView, viewOptions(engine));
  const cells = Object.values(places).map((place) => new Cell(place, !way.isPlain));
  if (errorHandler) {
    app.setErrorHandler((_error, { url }, reply) => {
      const cell = cells[Number(url.slice(1))];
      return errorHandler(reply, (_reply, name) => way.answer(reply, name, cell.assigns(reply, way.streams)));
    });
  }
  for (const [index, cell] of cells.entries())
    app.register(async (scope) => addPlace(scope, cell, way), { prefix: `/${index}` });
  const { origin } = await listen(app);
  const visits = Object.keys(places).map(async (name, index) => {
    const cell = cells[index];
    const result = await visit(`${origin}/${index}`, cell);
    await cell.answered.promise;
    return { name, ...result, open: cell.open };
  });
  return Promise.all(visits);
}
