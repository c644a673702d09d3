import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Controller } from "fastify-action-view";

export const FILES = {
  "layouts/application.html.erb": "<!DOCTYPE html><%= yield %>",
  "views/page.html.erb": "page",
  "views/sorry.html.erb": "sorry",
  "views/broken.html.erb": "<%# private note %><%= fail() %>",
  "views/late.html.erb": "<%# private note %><%= await failLate() %>",
  "views/endless.html.erb": "<% for await (const row of endless) { %><%= row %><% } %>",
};

class PagesController extends Controller {
  show() {
    const { name, assigns, options } = this.reply.locals.call;
    this.render(`/${name}`, assigns, options);
  }
}

function byController(options) {
  const action = PagesController.action("show");
  return (reply, name, assigns) => {
    reply.locals.call = { name, assigns, options };
    return action(reply.request, reply);
  };
}

/** Each way to answer with a template. One that streams is compared with a plain stream. */
export const WAYS = {
  "reply.render": { answer: (reply, name, assigns) => reply.render(name, assigns) },
  "reply.render, not returned": {
    forgets: true,
    answer: async (reply, name, assigns) => void reply.render(name, assigns),
  },
  "a stream": {
    streams: true,
    answer: (reply, name, assigns) => reply.render(name, assigns, { stream: true }),
  },
  "a controller": { answer: byController({}) },
  "a controller's stream": { streams: true, answer: byController({ stream: true }) },
  "reply.view": { answer: (reply, name, assigns) => reply.view(name, assigns) },
  "reply.viewAsync": { answer: (reply, name, assigns) => reply.viewAsync(name, assigns) },
};

/** What the templates do, written by hand with `reply.send`. */
export function plainWay(streams) {
  const answer = async (reply, name, { fail, failLate, endless }) => {
    if (name === "broken") fail();
    if (name === "absent") throw new Error("no such page");
    async function* chunks() {
      yield "<!DOCTYPE html>";
      if (name === "late") await failLate();
      else if (name === "endless") await endless.next();
      else yield name;
    }
    const body = streams ? Readable.from(chunks()) : (await Readable.from(chunks()).toArray()).join("");
    return reply.type("text/html; charset=utf-8").send(body);
  };
  return { streams, answer, isPlain: true };
}

/** `reply.send` from an async handler that does not return the reply. */
export const FORGETFUL_SEND = {
  isPlain: true,
  async answer(reply, name, { fail }) {
    if (name === "broken") fail();
    reply.type("text/html; charset=utf-8").send(`<!DOCTYPE html>${name}`);
  },
};

/** Each kind of error handler. `show` answers with a template, in the way that is under test. */
export const ERROR_HANDLERS = {
  none: undefined,
  "a page": (reply, show) => show(reply.code(503), "sorry"),
  "a redirect": (reply) => void reply.redirect("/sorry", 303),
  // Fastify gives the reply an error's status ahead of the handler for some failures and not for others.
  "a redirect with no status": (reply) =>
    void reply.redirect("/sorry", reply.statusCode >= 400 ? 302 : undefined),
  "a late redirect": async (reply) => nextTurn().then(() => reply.redirect("/sorry", 303)),
  "an empty body": (reply) => void reply.code(502).send(),
  "an empty body, by returning nothing": (reply) => nextTurn().then(() => void reply.code(502)),
};

const failure = () => new Error("the hook failed");

const failing = async () => {
  throw failure();
};

const failingIfOk = async (_request, reply) => {
  if (reply.statusCode === 200) throw failure();
};

/**
 * Each place to fail. `hooks` go on the route, `template` is what it answers with, `prepare` runs just
 * before that, and `inner` is an error handler that runs ahead of the one under test.
 */
export const PLACES = {
  nowhere: {},
  "nowhere, on HEAD": { request: { method: "HEAD" } },
  "nowhere, on a 304": {
    prepare: (reply) => reply.freshWhen({ etag: 1 }),
    request: { headers: { "if-none-match": "*" } },
  },
  "nowhere, with a slow onSend": { hooks: { onSend: async () => void (await nextTurn()) } },
  onRequest: { hooks: { onRequest: failing } },
  preParsing: { hooks: { preParsing: failing } },
  preValidation: { hooks: { preValidation: failing } },
  preHandler: { hooks: { preHandler: failing } },
  preSerialization: { hooks: { preSerialization: failing }, json: true },
  onSend: { hooks: { onSend: failingIfOk } },
  "onSend, at once": {
    hooks: { onSend: (_request, reply, _payload, done) => done(reply.statusCode === 200 ? failure() : null) },
  },
  "onSend, every time": { hooks: { onSend: failing } },
  "onSend, after the template has": { hooks: { onSend: failing }, template: "broken" },
  "onSend, for an error page": {
    hooks: { preHandler: failing, onSend: failingIfOk },
    inner: (reply, show) => show(reply.code(200), "sorry"),
  },
  onError: { hooks: { onError: failing }, template: "broken" },
  onResponse: { hooks: { onResponse: failing } },
  onRequestAbort: {
    hooks: { onRequestAbort: async (_request) => failing() },
    template: "endless",
    leaves: true,
  },
  "a page from a hook": { template: "broken", from: "preHandler" },
  "the template": { template: "broken" },
  "the template, with a status": { template: "broken", error: { status: 404 } },
  "the template, after freshWhen": { prepare: (reply) => reply.freshWhen({ etag: 1 }), template: "broken" },
  "onSend, after freshWhen": {
    prepare: (reply) => reply.freshWhen({ etag: 1 }),
    hooks: { onSend: failingIfOk },
  },
  "the template, late": { template: "late" },
  "a missing template": { template: "absent" },
  "a bad header": { prepare: (reply) => reply.header("x-name", "Łódź") },
  "a bad header and the template": { prepare: (reply) => reply.header("x-name", "Łódź"), template: "broken" },
  "the error handler": { template: "broken", inner: failing },
  "the error handler's template": {
    hooks: { preHandler: failing },
    inner: (reply, show) => show(reply, "broken"),
  },
  "nowhere, in the not-found handler": { from: "notFound" },
  "the not-found handler": { from: "notFound", template: "broken" },
  "the not-found handler, when called": { from: "callNotFound", template: "broken" },
  "a client that leaves": { template: "endless", leaves: true },
  "a client that has left": { template: "endless", leaves: "first" },
};
