import type { FastifyReply } from "fastify";

/** The next link in Fastify's chain of error handlers: `undefined` before any error, and `false` past the end. */
export type ErrorStage = { readonly func?: unknown } | false | undefined;

/**
 * How far a reply has come through its error handlers. The value changes each time one is called.
 * No hook can tell this, because `onError` hooks run only for the first error of a request.
 */
export function errorStageOf(reply: FastifyReply): ErrorStage {
  for (const key of Object.getOwnPropertySymbols(reply))
    if (key.description === "fastify.reply.nextErrorHandler") return Reflect.get(reply, key);
  return undefined;
}

/** Whether another error would reach an error handler. If not, Fastify writes its message to the client. */
export function hasErrorHandlerLeft(reply: FastifyReply): boolean {
  const stage = errorStageOf(reply);
  return stage === undefined || (stage !== false && stage.func !== undefined);
}
