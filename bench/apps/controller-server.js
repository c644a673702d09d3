// Serves one line, from a controller or from a bare route. It is plain JavaScript, so that no loader counts in its time.
import { join } from "node:path";
import Fastify from "fastify";
import actionView, { Controller } from "../../dist/index.js";
import { serveParent } from "./serve-parent.js";

class GreetingsController extends Controller {
  async index() {
    return { name: "Tom & Jerry" };
  }

  // With this action the app looks for `_method` before it routes, as most apps do.
  async destroy() {}
}

const app = Fastify();
if (process.argv[2] === "bare") {
  app.get("/greetings", async (_request, reply) => {
    reply.type("text/html; charset=utf-8");
    return "<p>Hello, Tom &amp; Jerry</p>";
  });
} else {
  await app.register(actionView, { views: join(import.meta.dirname, "../views") });
  app.resources("greetings", GreetingsController);
}
await serveParent(app);
