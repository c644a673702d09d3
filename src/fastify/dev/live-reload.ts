import { randomUUID } from "node:crypto";
import { PassThrough } from "node:stream";
import type { FastifyInstance, FastifyReply } from "fastify";
import { ChunkStream } from "../../engine/chunk-stream.ts";
import { Engine } from "../../engine/engine.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import { basePathOf } from "../../urls/base-path.ts";
import { FolderWatcher } from "./folder-watcher.ts";
import { RELOAD_SCRIPT } from "./reload-script.ts";

/** Adds a script to each HTML page, which refreshes it when a template changes. */
export async function addLiveReload(app: FastifyInstance): Promise<void> {
  const listeners = new Set<PassThrough>();
  let version = randomUUID();
  const watcher = await FolderWatcher.start(() => {
    version = randomUUID();
    for (const listener of listeners) listener.write(`data: ${version}\n\n`);
  });
  await watcher.add(Engine.of(app.views).lookup);

  app.get("/_views/reload.js", { logLevel: "warn" }, (_request, reply) =>
    reply.type("text/javascript").send(RELOAD_SCRIPT),
  );
  app.get("/_views/changes", { logLevel: "silent", exposeHeadRoute: false }, (_request, reply) => {
    const events = new PassThrough();
    listeners.add(events.once("close", () => listeners.delete(events)));
    events.write(`retry: 500\ndata: ${version}\n\n`);
    return reply
      .headers({ "content-type": "text/event-stream", "cache-control": "no-store", connection: "close" })
      .send(events);
  });

  const prefix = basePathOf(Engine.of(app.views).settings) + app.prefix;
  app.addHook("onSend", async (_request, reply, payload) => {
    if (!String(reply.getHeader("content-type")).startsWith("text/html")) return payload;
    // An inner scope has folders of its own.
    await watcher.add(Engine.of(reply.server.views).lookup);
    return withScript(payload, scriptTag(`${prefix}/_views/reload.js?${version}`, reply));
  });
  app.addHook("preClose", async () => {
    for (const listener of listeners) listener.end();
    await watcher.close();
  });
}

function scriptTag(src: string, reply: FastifyReply): string {
  const nonce = (reply as { cspNonce?: { script?: string } }).cspNonce?.script;
  return `<script src="${escapeHtml(src)}"${nonce ? ` nonce="${escapeHtml(nonce)}"` : ""}></script>`;
}

/** A fragment, as for htmx, is left alone: its page has the script already. */
function withScript(payload: unknown, script: string): unknown {
  const isPage = (start: string | Buffer): boolean =>
    /^\s*<(!doctype|html)/i.test(String(start.slice(0, 200)));
  if (payload instanceof ChunkStream && isPage(payload.firstChunk ?? "")) payload.epilogue = script;
  if (typeof payload === "string" && isPage(payload)) return payload + script;
  return Buffer.isBuffer(payload) && isPage(payload)
    ? Buffer.concat([payload, Buffer.from(script)])
    : payload;
}
