// Serves streamed pages. It is plain JavaScript, so that no loader counts in its memory.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import Fastify from "fastify";
import actionView from "../../dist/index.js";
import { serveParent } from "./serve-parent.js";

/** @param {number} count */
async function* rows(count) {
  for (let id = 1; id <= count; id++) yield { id, name: `Row ${id} of R&D`, email: `user${id}@example.com` };
}

const app = Fastify();
await app.register(actionView, { views: join(import.meta.dirname, "../views") });
app.get("/slow", (_request, reply) =>
  reply.render("rows/slow", { data: setTimeout(200, "done") }, { stream: true }),
);
app.get("/:format/:count", ({ params }, reply) =>
  reply.render("rows/index", { rows: rows(Number(params.count)) }, { stream: true, format: params.format }),
);
await serveParent(app);
