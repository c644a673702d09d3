import type { FastifyReply } from "fastify";

type Send = (payload?: unknown) => FastifyReply;

/** Has every later `send` of one reply go through a function, which may pass it on. */
export function interceptSend(
  reply: FastifyReply,
  intercept: (payload: unknown, send: Send) => FastifyReply,
): void {
  const inner: Send = reply.send.bind(reply);
  // V8 takes a function that is written straight into a property for long-lived. It would keep the
  // reply, and with it the whole page, alive until the next full collection.
  const send: Send = (payload) => intercept(payload, inner);
  reply.send = send;
}
