import type { IncomingMessage } from "node:http";

/**
 * Reads a request's body and puts it back, so that all of it is still there for the parser. `onChunk`
 * sees each piece as it comes. `done` gets what was read, once the body has ended or the returned
 * function is called. If the client leaves first, `done` is not called.
 */
export function peekBody(
  request: IncomingMessage,
  onChunk: (text: string) => void,
  done: (start: string) => void,
): () => void {
  const chunks: Buffer[] = [];
  let isOver = false;
  const stop = (): void => {
    if (isOver) return;
    isOver = true;
    request.off("readable", read).off("end", empty);
    const start = Buffer.concat(chunks);
    if (start.length > 0) request.unshift(start);
    // The stream goes back to its first mode on the next tick.
    process.nextTick(done, start.toString("latin1"));
  };
  const keep = (chunk: Buffer | string): Buffer => {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    // A client that sends a byte at a time must not cost a buffer for each.
    if (chunks.push(bytes) > 1000) chunks.push(Buffer.concat(chunks.splice(0)));
    return bytes;
  };
  // Nothing can be put back after the `end` event, so one byte stays in the stream until the body is whole.
  const read = (): void => {
    while (!isOver) {
      // A stream gives less than it was asked for only when it has ended.
      const wanted = request.readableLength + 1;
      const rest: Buffer | null = request.read(wanted);
      if (rest !== null && rest.length < wanted) {
        keep(rest);
        stop();
        return;
      }
      const chunk = rest ?? (request.readableLength > 1 ? request.read(request.readableLength - 1) : null);
      if (chunk === null) return;
      // A stream that is filled on demand may have given its last byte.
      const isDrained = request.readableLength === 0;
      if (isDrained) request.unshift(chunk.slice(-1));
      onChunk(keep(isDrained ? chunk.slice(0, -1) : chunk).toString("latin1"));
    }
  };
  // A parser would wait for ever for the end that has passed here, so Fastify must see no body.
  const empty = (): void => {
    for (const name of ["content-type", "content-length", "transfer-encoding"]) delete request.headers[name];
    stop();
  };
  request.on("readable", read).once("end", empty);
  return stop;
}

/** Whether something in front of Fastify, such as a serverless host, has read the body. */
export function wasRead(request: IncomingMessage): boolean {
  return request.readableEnded || (request.readableDidRead && bodyFromHost(request) !== undefined);
}

/** What such a host has left on the request: its fields, or else its text. */
export function bodyFromHost(request: IncomingMessage): string | object | undefined {
  const { body, rawBody } = request as { body?: string | object | null; rawBody?: string | object };
  const left = body ?? rawBody;
  return Buffer.isBuffer(left) ? left.toString() : left;
}
