import type { FastifyReply } from "fastify";
import { closeSource, isSource } from "../../output/close-source.ts";
import { eachValue } from "../../support/each-value.ts";

const SOURCES = Symbol("sources");

type Holder = FastifyReply & { [SOURCES]?: Set<unknown> };

/** Whether the response has ended, or its client has left. */
export function isOver(reply: FastifyReply): boolean {
  return reply.sent || isClosed(reply);
}

/**
 * Closes the streams and iterators among the values of some objects when the response ends, however
 * it ends. Until then, an error page may still read them.
 */
export function closeSourcesAtEnd(reply: FastifyReply, data: readonly unknown[]): void {
  const holdIfSource = (value: unknown): void => {
    if (value instanceof Promise || isSource(value)) hold(reply, value);
  };
  for (const each of data) if (typeof each === "object" && each !== null) eachValue(each, holdIfSource);
}

/**
 * The raw response, with room for one more listener. Fastify and a compressor come close to the number
 * at which Node warns of a leak.
 */
export function allowListener({ raw }: FastifyReply): FastifyReply["raw"] {
  const limit = raw.getMaxListeners();
  return limit === 0 ? raw : raw.setMaxListeners(limit + 1);
}

function hold(reply: Holder, source: unknown): void {
  // Destroying one of these would end a connection that the next request may use.
  if (source === reply.request.raw || source === reply.request.socket) return;
  if (!reply[SOURCES]) {
    const sources = new Set();
    reply[SOURCES] = sources;
    if (!isClosed(reply)) allowListener(reply).once("close", () => sources.forEach(closeSource));
  }
  if (reply[SOURCES].has(source)) return;
  reply[SOURCES].add(source);
  if (isClosed(reply)) closeSource(source);
}

function isClosed({ raw, request }: FastifyReply): boolean {
  // An HTTP/2 response has no `destroyed`, but its stream has.
  const { stream } = raw as { stream?: { destroyed: boolean } };
  return (stream ? stream.destroyed : raw.destroyed || request.socket?.destroyed) === true;
}
