import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import type { Page } from "../../rendering/page.ts";
import { prepareFlash } from "./flash.ts";
import { ReplyStream } from "./reply-stream.ts";
import { allowListener } from "./response-end.ts";

/** Sends a page as it renders. It throws what fails before the first byte; after that, it cuts the connection. */
export async function sendStream(reply: FastifyReply, page: Page, setHeaders: () => void): Promise<void> {
  if (reply.request.method === "HEAD") {
    setHeaders();
    reply.send(Readable.from([]));
    return;
  }
  const body = new ReplyStream(reply, page);
  // The render must stop before its sources are closed, or it would take them for finished.
  allowListener(reply).prependOnceListener("close", () => body.destroy());
  try {
    await body.prime();
    if (body.destroyed) return;
    prepareFlash(reply, page);
    setHeaders();
  } catch (error) {
    if (body.destroyed) return;
    body.destroy();
    throw error;
  }
  body.once("error", (error) => cutConnection(reply, error));
  reply.send(body);
}

/** Ends the response in a way that no client or cache can take for a whole page. */
function cutConnection({ raw, request }: FastifyReply, error: Error): void {
  // In HTTP/1.0 a plain close is the normal end of a body.
  if (request.raw.httpVersion === "1.0" && request.protocol === "http") request.socket.resetAndDestroy?.();
  raw.destroy(error);
}
