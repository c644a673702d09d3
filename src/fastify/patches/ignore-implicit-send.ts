import type { FastifyReply } from "fastify";
import { type ErrorStage, errorStageOf } from "./error-stage.ts";
import { interceptSend } from "./intercept-send.ts";

/**
 * Keeps Fastify from overtaking an answer that was started at some stage. When an async handler returns
 * without the reply, Fastify calls `send(undefined)` in its name. That call is ignored until an error
 * handler takes over.
 */
export function ignoreImplicitSend(reply: FastifyReply, stage: ErrorStage): void {
  interceptSend(reply, (args, send) => {
    const isImplicit = args.length === 1 && args[0] === undefined;
    return isImplicit && errorStageOf(reply) === stage ? reply : send(...args);
  });
}
