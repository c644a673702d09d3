import "reflect-metadata";
import { join } from "node:path";
import { Controller, Get, HttpCode, Module, Render } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import actionView, { createViews } from "fastify-action-view";
import { viewOptions } from "fastify-action-view/fastify-view";
import { expect, onTestFinished, test } from "vitest";
import { writeProject } from "../support/project.ts";

const FILES = {
  "views/layouts/application.html.erb": "<main><%= yield %></main>",
  "views/posts/show.html.erb": "<%= await title %> at <%= request.url %>",
  "views/posts/empty.html.erb": "empty",
  "views/posts/feed.xml.erb": "<a><%= title %></a>",
  "views/posts/broken.html.erb": "<%= secretName %>",
};

/** The decorators are called as functions, so that the test needs no compiler option. */
function moduleOf(routes) {
  class Posts {}
  for (const [path, [name, data, ...more]] of Object.entries(routes)) {
    Posts.prototype[path] = async () => data;
    const descriptor = Object.getOwnPropertyDescriptor(Posts.prototype, path);
    for (const decorate of [Get(path), Render(name), ...more]) decorate(Posts.prototype, path, descriptor);
  }
  Controller()(Posts);
  class App {}
  Module({ controllers: [Posts] })(App);
  return App;
}

test.each([
  ["the plugin", (app, views) => app.getHttpAdapter().getInstance().register(actionView, { views })],
  ["setViewEngine", async (app, views) => app.setViewEngine(viewOptions(await createViews({ views })))],
])("@Render works with %s", async (_name, setUp) => {
  const root = moduleOf({
    show: ["posts/show", { title: "<A>" }],
    ending: ["posts/show.html.erb", { title: "B" }, HttpCode(202)],
    empty: ["posts/empty", undefined],
    feed: ["posts/feed.xml", { title: "&" }],
    broken: ["posts/broken", {}],
  });
  const app = await NestFactory.create(root, new FastifyAdapter(), { logger: false });
  onTestFinished(() => app.close());
  await setUp(app, join(writeProject(FILES), "views"));
  await app.init();
  const get = async (url) => {
    const { statusCode, headers, body } = await app.inject({ url });
    return [statusCode, headers["content-type"].split(";")[0], body];
  };
  expect(await get("/show")).toEqual([200, "text/html", "<main>&lt;A&gt; at /show</main>"]);
  expect(await get("/ending")).toEqual([202, "text/html", "<main>B at /ending</main>"]);
  expect(await get("/empty")).toEqual([200, "text/html", "<main>empty</main>"]);
  expect(await get("/feed")).toEqual([200, "application/xml", "<a>&amp;</a>"]);
  expect(await get("/broken")).toEqual([500, "application/json", expect.not.stringContaining("secretName")]);
});
