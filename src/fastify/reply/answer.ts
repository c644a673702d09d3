import type { FastifyReply } from "fastify";
import { errorStageOf } from "../patches/error-stage.ts";
import { ignoreImplicitSend } from "../patches/ignore-implicit-send.ts";
import { markRendering } from "../patches/watch-answer.ts";
import { forErrorHandler } from "./public-error.ts";
import { closeSourcesAtEnd } from "./response-end.ts";

/** Runs a function that answers a request, now or later, and passes its failure to Fastify's error handler. */
export function answer(
  reply: FastifyReply,
  assigns: unknown,
  work: () => Promise<unknown> | undefined,
): void {
  const stage = errorStageOf(reply);
  markRendering(reply, stage);
  const fail = (error: unknown): void => {
    closeSourcesAtEnd(reply, [reply.locals, assigns]);
    // By then Fastify's implicit send has come and gone, and cannot overtake an async error handler.
    setImmediate(sendError, reply, error);
  };
  try {
    work()?.catch(fail);
  } catch (error) {
    fail(error);
  }
  if (!reply.sent) ignoreImplicitSend(reply, stage);
}

/** Nothing may be thrown from here, since no caller is left to catch it. */
function sendError(reply: FastifyReply, error: unknown): void {
  try {
    reply.send(forErrorHandler(error instanceof Error ? error : new Error(String(error)), reply));
  } catch (failure) {
    reply.log.error({ err: error }, "A page failed to render");
    // Fastify refuses a send while its onError hooks run. The error that started them ends the request.
    if ((failure as { code?: unknown }).code !== "FST_ERR_SEND_INSIDE_ONERR") reply.send(failure);
  }
}
