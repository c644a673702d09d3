import fastifyView from "@fastify/view";
import { MissingTemplateError, TemplateError } from "fastify-action-view";
import { viewOptions } from "fastify-action-view/fastify-view";
import { expect, test } from "vitest";
import { failureOf, viewsOf } from "../../support/project.ts";
import { createApp, listen } from "../../support/server.ts";

const files = {
  "views/url.html.erb": '<%= request?.url ?? "none" %>',
  "views/broken.html.erb": "<%= secretSource %>",
};

const PLACES = {
  "an onRequest hook": (app, show) =>
    app.get("/a", { onRequest: (_request, reply, _done) => void show(reply) }, () => "not reached"),
  "an error handler": (app, show) => {
    app.setErrorHandler((_error, _request, reply) => void show(reply));
    app.get("/a", { schema: { querystring: { type: "object", required: ["q"] } } }, () => "not reached");
  },
  "a not-found handler": (app, show) => app.setNotFoundHandler((_request, reply) => void show(reply)),
  "a handler that replaces the locals": (app, show) =>
    app.get("/a", (_request, reply) => void show(Object.assign(reply, { locals: Object.freeze({}) }))),
};

const METHODS = [
  ["view", {}],
  ["viewAsync", {}],
  ["page", { propertyName: "page" }],
  ["text", { asyncPropertyName: "text" }],
];

test.each(Object.entries(PLACES))("%s gives the engine its reply", async (_place, add) => {
  const engine = await viewsOf(files);
  for (const [method, names] of METHODS) {
    const { app } = createApp();
    await app.register(async (scope) => {
      await scope.register(fastifyView, { ...viewOptions(engine), ...names });
      scope.register(
        async (inner) => {
          add(inner, (reply) => reply[method]("url").then((text) => text && reply.send(text)));
        },
        { prefix: "/in" },
      );
    });
    expect([method, (await (await listen(app)).fetchText("/in/a")).body]).toEqual([method, "/in/a"]);
  }
});

test("app.view has no reply, and its errors keep their class but show no source", async () => {
  const { app } = createApp();
  await app.register(fastifyView, viewOptions(await viewsOf(files)));
  app.get("/:name", (request) => app.view(request.params.name));
  const { fetchText } = await listen(app);
  expect((await fetchText("/url")).body).toBe("none");
  for (const path of ["/broken", "/absent"])
    expect(JSON.parse((await fetchText(path)).body).message).toBe("The page could not be rendered.");
  const error = await failureOf(app.view("broken"));
  expect(error).toBeInstanceOf(TemplateError);
  expect([error.line, error.cause.message]).toEqual([1, expect.stringContaining("secretSource")]);
  expect(await failureOf(app.view("absent"))).toBeInstanceOf(MissingTemplateError);
});
