import type { FastifyReply } from "fastify";

/** The arguments of a call of `send`. Their number tells `send()` from `send(undefined)`. */
type Arguments = [payload?: unknown];

type Send = (...args: Arguments) => FastifyReply;

/** Has every later `send` of one reply go through a function, which may pass it on. */
export function interceptSend(
  reply: FastifyReply,
  intercept: (args: Arguments, send: Send) => FastifyReply,
): void {
  const inner = reply.send.bind(reply) as Send;
  // Assigning a closure directly to a property makes V8 pretenure it. The closure would then keep
  // the reply, and with it the whole page, alive until the next full garbage collection.
  const send: Send = (...args) => intercept(args, inner);
  reply.send = send;
}
