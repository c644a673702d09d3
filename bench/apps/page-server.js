// Serves the page with one engine. It is plain JavaScript, so that no loader counts in its time or memory.
import { join } from "node:path";
import fastifyView from "@fastify/view";
import { Eta } from "eta";
import Fastify from "fastify";
import pug from "pug";
import actionView from "../../dist/index.js";
import { serveParent } from "./serve-parent.js";

const engine = process.argv[2];
const root = join(import.meta.dirname, "../page", engine);
const app = Fastify();
/** @type {object} */
let data;

if (engine === "ours") {
  await app.register(actionView, { views: join(root, "views") });
  app.get("/", (_request, reply) => reply.render("posts/index", data));
} else {
  const engines = engine === "pug" ? { pug } : { eta: new Eta() };
  await app.register(fastifyView, {
    engine: engines,
    root,
    production: true,
    options: { compileDebug: false },
  });
  app.get("/", (_request, reply) => reply.viewAsync("index", data));
}
await serveParent(app, (message) => {
  data = message.data ?? data;
});
