import type { FastifyReply } from "fastify";
import { errorStageOf } from "./error-stage.ts";
import { interceptSend } from "./intercept-send.ts";

/**
 * Lets an error reach the next error handler, and sends something else if a handler passes it on, as
 * Fastify's default handler does. An `onSend` hook would see only text, which earlier hooks may have changed.
 */
export function maskError(reply: FastifyReply, error: Error, replacement: () => unknown): void {
  const stage = errorStageOf(reply);
  interceptSend(reply, (args, send) =>
    args[0] === error && errorStageOf(reply) !== stage ? send(replacement()) : send(...args),
  );
}
