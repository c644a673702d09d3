import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import { ChunkStream } from "../engine/chunk-stream.ts";
import { describe } from "../errors/describe.ts";
import { ViewError } from "../errors/view-error.ts";
import type { Page } from "../rendering/page.ts";
import { flushCompression } from "./flush-compression.ts";

/** Sends a page as it renders. It throws what fails before the first byte; after that, it cuts the connection. */
export async function sendStream(reply: FastifyReply, page: Page, setHeaders: () => void): Promise<void> {
  if (reply.request.method === "HEAD") return sendHead(reply, page, setHeaders);
  const body = new ChunkStream(() => page);
  reply.raw.once("close", () => body.destroy());
  if (reply.request.socket?.destroyed) body.destroy();
  try {
    await body.prime();
    if (body.destroyed) return;
    setHeaders();
  } catch (error) {
    if (body.destroyed) return;
    body.destroy();
    throw error;
  }
  body.once("error", (error) => cutConnection(reply, error));
  refuseLateHeaders(reply);
  flushIfCompressed(reply, body);
  reply.send(body);
}

/** A HEAD request renders nothing, so the sources that were opened for the page are closed unread. */
function sendHead(reply: FastifyReply, { render }: Page, setHeaders: () => void): void {
  for (const value of Object.values(render.assigns)) {
    if (value instanceof Readable) value.destroy();
    else if (isAsyncIterator(value)) value.return?.().catch(() => {});
  }
  setHeaders();
  reply.send(Readable.from([]));
}

function isAsyncIterator(value: unknown): value is AsyncIterator<unknown> {
  return value instanceof Object && Symbol.asyncIterator in value && "next" in value;
}

/** Ends the response in a way that no client or cache can take for a whole page. */
function cutConnection({ raw, request }: FastifyReply, error: Error): void {
  // In HTTP/1.0 a plain close is the normal end of a body.
  if (request.raw.httpVersion === "1.0" && request.protocol === "http") request.socket.resetAndDestroy?.();
  raw.destroy(error);
}

function refuseLateHeaders(reply: FastifyReply): void {
  const { header } = reply;
  const guarded = function (this: FastifyReply, name: string, value: unknown) {
    if (!this.raw.headersSent) return header.call(this, name, value);
    throw new ViewError(
      "AV_OUTPUT_CLOSED",
      `The header ${describe(name)} is set after the page has started to stream. Set it in the route, before rendering.`,
    );
  };
  reply.header = guarded;
}

function flushIfCompressed(reply: FastifyReply, body: Readable): void {
  if (reply.hasHeader("content-encoding")) return;
  const { pipe } = body;
  const flushing = function <Destination extends NodeJS.WritableStream>(
    this: Readable,
    destination: Destination,
    options?: object,
  ) {
    flushCompression(destination, String(reply.getHeader("content-encoding")));
    return pipe.call(this, destination, options) as Destination;
  };
  body.pipe = flushing;
}
