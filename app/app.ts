import { join } from "node:path";
import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import serveStatic from "@fastify/static";
import Fastify, { type FastifyInstance, type FastifyServerOptions } from "fastify";
import actionView from "fastify-action-view";
import { PagesController } from "./controllers/pages-controller.ts";
import { PostsController } from "./controllers/posts-controller.ts";
import { helpers } from "./helpers.ts";
import { PostStore } from "./post-store.ts";
import { SAMPLE_POSTS } from "./sample-posts.ts";

declare module "fastify" {
  interface FastifyInstance {
    posts: PostStore;
  }
}

const root = join(import.meta.dirname, "..");

export async function buildApp(options: FastifyServerOptions = {}): Promise<FastifyInstance> {
  const app = Fastify(options);
  app.decorate("posts", new PostStore(SAMPLE_POSTS));

  await app.register(cookie);
  await app.register(csrf);
  await app.register(serveStatic, { root: join(root, "public"), wildcard: false });
  await app.register(actionView, {
    views: join(root, "views"),
    helpers,
    baseUrl: process.env.SITE_URL,
    errorPage: true,
    explorer: true,
    liveReload: true,
  });

  const guarded = { preHandler: app.csrfProtection };
  app.resources("posts", PostsController, {
    actions: { create: guarded, update: guarded, destroy: guarded },
  });
  app.get("/", PostsController.action("index", { as: "root" }));
  app.get("/archive", PagesController.action("archive", { as: "archive" }));
  app.get("/sitemap.xml", PagesController.action("sitemap", { as: "sitemap" }));

  // A plain route needs no controller.
  app.get("/about", { config: { as: "about" } }, (_request, reply) =>
    reply.render("pages/about", { name: "world" }),
  );

  app.setNotFoundHandler((_request, reply) => reply.render("pages/not_found", {}, { status: "notFound" }));
  return app;
}
