import type { Zlib } from "node:zlib";
import type { FastifyReply } from "fastify";
import { ChunkStream } from "../../engine/chunk-stream.ts";
import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";
import type { Page } from "../../rendering/page.ts";
import { flushCompression } from "../patches/flush-compression.ts";

/** The body of a streamed response. It keeps a compressor from holding it back, and fails on a late header. */
export class ReplyStream extends ChunkStream {
  private readonly reply: FastifyReply;
  /** The reply's headers when Fastify handed them to Node. */
  private sentHeaders: Map<string, string> | undefined;

  constructor(reply: FastifyReply, page: Page) {
    super(() => page);
    this.reply = reply;
    reply.raw.once("pipe", () => {
      this.sentHeaders = headersOf(reply);
      // Fastify adds a later cookie to the array that it gave to Node, where it would look as if it were sent.
      const cookies = reply.raw.getHeader("set-cookie");
      if (Array.isArray(cookies) && !reply.raw.headersSent) reply.raw.setHeader("set-cookie", [...cookies]);
    });
  }

  override pipe<Destination extends NodeJS.WritableStream>(
    destination: Destination,
    options?: { end?: boolean | undefined },
  ): Destination {
    flushCompression(destination, String(this.reply.getHeader("content-encoding")));
    super.pipe(destination, options);
    // This listener comes after that of `pipe`, so each chunk is written before it is flushed.
    if (isZlib(destination)) this.on("data", () => destination.flush());
    return destination;
  }

  protected override async next(): Promise<IteratorResult<Buffer, void>> {
    const step = await super.next();
    this.refuseLateHeaders();
    return step;
  }

  /** Fastify would drop such a header in silence. */
  private refuseLateHeaders(): void {
    const { reply, sentHeaders } = this;
    if (!sentHeaders) return;
    for (const [name, value] of headersOf(reply)) {
      if (value === sentHeaders.get(name)) continue;
      // Middleware may change Node's own headers up to the moment when they are written.
      if (value === String(reply.raw.getHeader(name))) continue;
      throw new ViewError(
        "AV_OUTPUT_CLOSED",
        `The header ${describe(name)} is set after the page has started to stream. Set it in the route, before rendering.`,
      );
    }
  }
}

function headersOf(reply: FastifyReply): Map<string, string> {
  return new Map(Object.entries(reply.getHeaders()).map(([name, value]) => [name, String(value)]));
}

function isZlib(stream: object): stream is Zlib {
  return "bytesWritten" in stream && "flush" in stream && "reset" in stream;
}
