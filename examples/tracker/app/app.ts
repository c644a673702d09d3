import { randomBytes } from "node:crypto";
import { resolve } from "node:path";
import csrf from "@fastify/csrf-protection";
import flash from "@fastify/flash";
import multipart from "@fastify/multipart";
import session from "@fastify/secure-session";
import serveStatic from "@fastify/static";
import Fastify, { type FastifyError } from "fastify";
import actionView, { csrfTokenOf } from "fastify-action-view";
import { loadUser } from "./auth.ts";
import { seed } from "./db/seed.ts";
import { routes } from "./routes.ts";

const { LOG_LEVEL = "warn", NODE_ENV, SESSION_KEY, SITE_URL } = process.env;

export async function buildApp() {
  await seed();
  const app = Fastify({ logger: { level: LOG_LEVEL } });

  await app.register(session, {
    key: SESSION_KEY ? Buffer.from(SESSION_KEY, "hex") : randomBytes(32),
    cookie: { path: "/", sameSite: "lax", secure: "auto" },
  });
  await app.register(flash);
  await app.register(csrf, { sessionPlugin: "@fastify/secure-session", getToken: csrfTokenOf });
  await app.register(multipart, { attachFieldsToBody: true, limits: { fileSize: 10_000_000 } });
  await app.register(serveStatic, {
    root: [resolve("public"), resolve("node_modules/@hotwired/turbo/dist")],
    wildcard: false,
  });
  await app.register(actionView, {
    precompiled: NODE_ENV === "production" ? "compiled-views" : undefined,
    baseUrl: SITE_URL,
    importmap: { application: "application.js", "@hotwired/turbo": "/turbo.es2017-esm.js" },
    explorer: true,
    liveReload: true,
  });

  app.addHook("onRequest", loadUser);
  app.setNotFoundHandler((_request, reply) => reply.render("errors/not_found", {}, { status: 404 }));
  app.setErrorHandler<FastifyError>((error, request, reply) => {
    const status = error.statusCode ?? 500;
    if (status === 404) return reply.render("errors/not_found", {}, { status });
    if (status >= 500) request.log.error(error);
    return reply.render("errors/failed", { code: status }, { status });
  });

  routes(app);
  return app;
}
