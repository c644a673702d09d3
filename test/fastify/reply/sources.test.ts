import { PassThrough, Readable } from "node:stream";
import { Controller } from "fastify-action-view";
import { expect, test, vi } from "vitest";
import { failureOf, viewsOf } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const files = {
  "views/broken.html.erb": "<%= secretSource %>",
  "views/plain.html.erb": "plain",
  "views/rows.html.erb": "<% for await (const row of rows) { %><%= row %><% } %>",
};

const untilClosed = (stream) => vi.waitFor(() => expect(stream.destroyed).toBe(true), 10_000);

class PagesController extends Controller {
  returned() {
    return { rows: this.reply.request.rows };
  }
  twice() {
    this.render("/plain", { rows: this.reply.request.rows });
    this.head(204);
  }
  partial() {
    this.render({ partial: "absent", collection: this.reply.request.rows });
  }
}

test.each([
  ["a render that never reads it", ({ rows }, reply) => reply.render("plain", { rows })],
  ["an unknown option", ({ rows }, reply) => reply.render("plain", { rows }, { typo: 1 })],
  ["a failed renderToString", ({ rows }, reply) => reply.renderToString("broken", { rows })],
  [
    "a render that has it as a local",
    ({ rows }, reply) => Object.assign(reply, { locals: { rows } }).render("broken"),
  ],
  ["an action without a template", PagesController.action("returned")],
  ["an action that responds twice", PagesController.action("twice")],
  ["an action's missing partial", PagesController.action("partial")],
])("a source is closed after %s", async (_name, handler) => {
  const rows = Readable.from([1]);
  const onRequest = async (request) => void Object.assign(request, { rows });
  const { app } = await serve(files, (app) => app.get("/", { onRequest }, handler));
  await app.inject("/");
  await untilClosed(rows);
});

test("an error page can read a source that the failed page did not", async () => {
  const { fetchText } = await serve(files, (app) => {
    app.setErrorHandler((_error, _request, reply) => reply.render("rows", {}, { status: 500 }));
    app.get("/", (_request, reply) => {
      reply.locals.rows = Readable.from([1, 2]);
      return reply.render("broken", {}, { stream: true });
    });
  });
  expect((await fetchText("/")).body).toBe("12");
});

test("a stream that something else reads stays open", async () => {
  const [shared, own] = [new PassThrough().resume(), new PassThrough()];
  const { fetchText } = await serve(files, (app) =>
    app.get("/", (_request, reply) => reply.render("plain", { shared, own })),
  );
  await fetchText("/");
  await untilClosed(own);
  expect(shared.destroyed).toBe(false);
});

test("outside a request, a template that fails closes its sources", async () => {
  const views = await viewsOf(files);
  const [first, second] = [Readable.from([1]), Readable.from([1])];
  await failureOf(views.render("broken", { rows: first }));
  await failureOf(views.stream("broken", { rows: second }).toArray());
  expect([first.destroyed, second.destroyed]).toEqual([true, true]);
});
