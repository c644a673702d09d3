import type { FastifyReply } from "fastify";
import { errorStageOf } from "./error-stage.ts";
import { interceptSend } from "./intercept-send.ts";

/**
 * Starts an answer, and keeps Fastify from overtaking it. When an async handler returns without the
 * reply, Fastify calls `send(undefined)` in its name. That call is ignored while the answer is on its
 * way, which is until the response ends or an error handler takes over.
 */
export function ignoreImplicitSend(reply: FastifyReply, start: () => void): void {
  const stage = errorStageOf(reply);
  start();
  if (reply.sent) return;
  interceptSend(reply, (args, send) => {
    const isImplicit = args.length === 1 && args[0] === undefined;
    return isImplicit && errorStageOf(reply) === stage ? reply : send(...args);
  });
}
