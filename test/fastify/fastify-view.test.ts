import fastifyView from "@fastify/view";
import actionView from "fastify-action-view";
import { viewOptions } from "fastify-action-view/fastify-view";
import { describe, expect, test } from "vitest";
import { viewsOf } from "../support/project.ts";
import { createApp, listen } from "../support/server.ts";

const files = {
  "layouts/application.html.erb": "[<%= yield %>]",
  "layouts/print.html.erb": "print[<%= yield %>]",
  "views/posts/index.html.erb": "<%= site %> <%= assigns.user %> <%= title %>",
  "views/posts/index.rss.builder.ts": "export default (xml, { site }) => xml.rss(site);",
  "views/posts/broken.html.erb": "<%= secretSource %>",
};

describe.each(["alone", "before the plugin", "after the plugin"])("@fastify/view %s", (order) => {
  async function start() {
    const engine = await viewsOf(files);
    const { app } = createApp();
    if (order === "after the plugin") await app.register(actionView, { engine });
    await app.register(fastifyView, {
      ...viewOptions(engine),
      defaultContext: { site: "Blog", title: "none" },
    });
    if (order === "before the plugin") await app.register(actionView, { engine });
    app.addHook("preHandler", async (_request, reply) => {
      reply.locals = { user: "Ann" };
    });
    app.get("/view", (_request, reply) => reply.view("posts/index", { title: "<T>" }));
    app.get("/print", (_request, reply) => reply.viewAsync("posts/index.html.erb", {}, { layout: "print" }));
    app.get("/format", (_request, reply) => reply.viewAsync("posts/index", {}, { format: "rss" }));
    app.get("/named", (request, reply) => reply.view(request.query.name));
    return { app, ...(await listen(app)) };
  }

  test("renders with the default context, locals and layouts", async () => {
    const { app, fetchText } = await start();
    expect(await fetchText("/view")).toMatchObject({
      headers: { "content-type": "text/html; charset=utf-8" },
      body: "[Blog Ann &lt;T&gt;]",
    });
    expect((await fetchText("/print")).body).toBe("print[Blog Ann none]");
    expect(await app.view("posts/index", { user: "Bo" })).toBe("[Blog Bo none]");
  });

  test("gives a feed its content type", async () => {
    const { fetchText } = await start();
    const feed = {
      headers: { "content-type": "application/rss+xml; charset=utf-8" },
      body: "<rss>Blog</rss>\n",
    };
    expect(await fetchText("/format")).toMatchObject(feed);
    expect(await fetchText("/named?name=posts/index.rss")).toMatchObject(feed);
  });

  test("shows no source in an error, and never compiles a name", async () => {
    const { app, fetchText } = await start();
    expect(await fetchText("/named?name=posts/broken")).toMatchObject({
      status: 500,
      body: expect.not.stringContaining("secretSource"),
    });
    expect((await fetchText("/named?name=../views/posts/index")).status).toBe(500);
    await expect(app.view({ raw: "<%= 1 %>" })).rejects.toThrow("renderInline");
  });
});
