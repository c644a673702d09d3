import { join } from "node:path";
import actionView from "fastify-action-view";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { sleep, viewsOf, writeProject } from "../support/project.ts";
import { createApp, listen, serve } from "../support/server.ts";

const files = {
  "layouts/application.html.erb": "[<%= yield %>]",
  "views/page.html.erb": "<%= await word %>",
  "views/feed.rss.builder.ts": "export default (xml) => xml.rss();",
  "views/broken.html.erb": "<%= secretSource.x %>",
  "views/gone.html.erb": "<% throw Object.assign(new Error('no such post'), { statusCode: 404 }) %>",
};

test("reply.render sends with a type and a length, from a sync or an async handler", async () => {
  const { fetchText } = await serve(files, (app) => {
    app.get("/sync", (_request, reply) => reply.render("page", { word: "é" }));
    app.get("/async", async (_request, reply) => reply.render("page", { word: sleep(2, "é") }));
    app.get("/feed", (_request, reply) => reply.render("feed"));
  });
  const headers = { "content-type": "text/html; charset=utf-8", "content-length": "4" };
  for (const path of ["/sync", "/async"])
    expect(await fetchText(path)).toMatchObject({ status: 200, headers, body: "[é]" });
  expect(await fetchText("/sync", { method: "HEAD" })).toMatchObject({ headers, body: "" });
  expect(await fetchText("/feed")).toMatchObject({
    headers: { "content-type": "application/rss+xml; charset=utf-8" },
    body: "<rss/>\n",
  });
});

test("a large page arrives whole", async () => {
  const word = Array.from({ length: 30_000 }, (_, n) => `東😀${n}`);
  const { fetchText } = await serve(files, (app) =>
    app.get("/", (_request, reply) => reply.render("page", { word })),
  );
  const { headers, body } = await fetchText("/");
  expect(body === `[${word.join("")}]`).toBe(true);
  expect(Number(headers["content-length"])).toBe(Buffer.byteLength(body));
});

test("options set the status, type and location, and a route's own type stays", async () => {
  const options = { status: 201, contentType: "text/x-mine", location: "/é\r\nx: y", layout: false };
  const { fetchText } = await serve(files, (app) => {
    app.get("/options", (_request, reply) => reply.render("page", { word: "a" }, options));
    app.get("/own", (_request, reply) =>
      reply.code(202).type("application/xhtml+xml").render("page", { word: "a" }),
    );
  });
  expect(await fetchText("/options")).toMatchObject({
    status: 201,
    headers: { "content-type": "text/x-mine", location: "/%C3%A9%0D%0Ax:%20y" },
    body: "a",
  });
  expect(await fetchText("/own")).toMatchObject({
    status: 202,
    headers: { "content-type": "application/xhtml+xml" },
  });
});

test("reply.locals lie under the assigns, for one request only", async () => {
  const { fetchText } = await serve(files, (app) => {
    app.addHook("preHandler", async (request, reply) => {
      reply.locals.word ??= request.query.word;
    });
    app.get("/", async (_request, reply) => [
      await reply.renderToString("page"),
      await reply.renderToString("page", { word: "own" }),
    ]);
  });
  expect((await fetchText("/?word=a")).body).toBe('["[a]","[own]"]');
  expect((await fetchText("/?word=b")).body).toBe('["[b]","[own]"]');
});

test("a scope has its own folders and helpers, and inherits the rest", async () => {
  const scoped = {
    "layouts/application.html.erb": "[<%= yield %>]",
    "views/page.html.erb": "<%= outer() %> <%= typeof inner %> <%= render('p') %>",
    "views/_p.html.erb": "site",
    "admin/views/_p.html.erb": "admin",
  };
  const page = (_request, reply) => reply.render("page");
  const setUp = (app, dir) => {
    app.get("/", page);
    app.register(async (admin) => {
      await admin.register(actionView, { views: join(dir, "admin/views"), helpers: { inner() {} } });
      admin.get("/admin", page);
    });
  };
  const { fetchText } = await serve(scoped, setUp, { helpers: { outer: () => "outer" } });
  expect((await fetchText("/admin")).body).toBe("[outer function admin]");
  expect((await fetchText("/")).body).toBe("[outer undefined site]");
});

test("the plugin takes an engine, which is app.views", async () => {
  const engine = await viewsOf(files);
  const { app } = createApp();
  await app.register(actionView, { engine });
  app.get("/", (_request, reply) => reply.render("page", { word: "a" }));
  expect(await app.views.render("page", { word: "b" })).toBe("[b]");
  expect((await (await listen(app)).fetchText("/")).body).toBe("[a]");
});

test("without reload, a broken template stops the start", async () => {
  const views = join(writeProject({ "views/a.html.erb": "<%= 1 + %>" }), "views");
  await expect(createApp().app.register(actionView, { views, reload: false }).ready()).rejects.toThrow(
    "a.html.erb:1",
  );
});

describe("errors", () => {
  const routes = (app) => {
    app.get("/render/:name", (request, reply) => reply.render(request.params.name));
    app.get("/string/:name", (request, reply) => reply.renderToString(request.params.name));
  };

  describe.each(["production", undefined])("with NODE_ENV=%s", (env) => {
    test.each(["/render/broken", "/string/broken", "/render/missing"])(
      "%s shows no source or path, and the log has them",
      async (path) => {
        vi.stubEnv("NODE_ENV", env);
        onTestFinished(() => vi.unstubAllEnvs());
        const { fetchText, logs, dir } = await serve(files, routes);
        const { status, body } = await fetchText(path);
        expect(status).toBe(500);
        expect(JSON.parse(body)).toMatchObject({
          code: expect.stringMatching(/^AV_/),
          message: "The page could not be rendered.",
        });
        expect(JSON.stringify(logs)).toContain(dir);
      },
    );
  });

  test("reach the error handler, which can render a page", async () => {
    const { fetchText } = await serve(files, (app) => {
      app.setErrorHandler((error, _request, reply) =>
        reply.render("page", { word: `${error.code}:${error.line}` }, { status: 503 }),
      );
      routes(app);
    });
    expect(await fetchText("/render/broken")).toMatchObject({ status: 503, body: "[AV_UNKNOWN_NAME:1]" });
  });

  test("an error handler may send nothing, or fail to render too", async () => {
    const { fetchText } = await serve(files, (app) => {
      app.setErrorHandler((_error, request, reply) =>
        request.query.empty ? reply.code(502).send() : reply.render("broken"),
      );
      routes(app);
    });
    expect(await fetchText("/render/broken?empty=1")).toMatchObject({ status: 502, body: "" });
    expect(await fetchText("/render/broken")).toMatchObject({
      status: 500,
      body: expect.not.stringContaining("secretSource"),
    });
  });

  test("keep the status of what a template threw", async () => {
    expect((await (await serve(files, routes)).fetchText("/render/gone")).status).toBe(404);
  });
});
