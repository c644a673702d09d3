import { join } from "node:path";
import Fastify from "fastify";
import actionView from "fastify-action-view";
import { request } from "undici";
import { onTestFinished } from "vitest";
import { writeProject } from "./project.ts";

/** A Fastify app whose log lines are kept in `logs`, closed when the test ends. */
export function createApp(options = {}) {
  const logs = [];
  const stream = { write: (line) => logs.push(JSON.parse(line)) };
  const app = Fastify({ logger: { level: "warn", stream }, forceCloseConnections: true, ...options });
  onTestFinished(() => app.close());
  return { app, logs };
}

/** Listens on loopback. `fetchText(path, undiciOptions)` gives the status, headers and body. */
export async function listen(app) {
  const origin = await app.listen({ port: 0, host: "127.0.0.1" });
  const fetchText = async (path, options) => {
    const { statusCode, headers, body } = await request(origin + path, options);
    return { status: statusCode, headers, body: await body.text() };
  };
  return { origin, fetchText };
}

/** Serves some files with the plugin. `setUp(app, dir)` adds the routes. */
export async function serve(files, setUp, options = {}) {
  const dir = writeProject(files);
  const { app, logs } = createApp();
  await app.register(actionView, { views: join(dir, "views"), ...options });
  await setUp(app, dir);
  return { app, dir, logs, ...(await listen(app)) };
}
