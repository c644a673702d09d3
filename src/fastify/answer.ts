import type { FastifyReply } from "fastify";
import { interceptSend } from "./intercept-send.ts";
import { forErrorHandler } from "./public-error.ts";

const ANSWERED = Symbol("answered");

type Marked = FastifyReply & { [ANSWERED]?: true };

/** Whether `answer` has taken a reply in hand, though it may have sent nothing yet. */
export function isAnswered(reply: FastifyReply): boolean {
  return (reply as Marked)[ANSWERED] === true;
}

/**
 * Has some work answer a request, now or later, and hands its failure to Fastify's error handler.
 *
 * When an async handler returns without the reply, Fastify sends an empty response in its name.
 * That send is ignored here, since the real answer is on its way.
 */
export function answer(reply: FastifyReply, work: () => Promise<unknown> | undefined): void {
  let answering = true;
  (reply as Marked)[ANSWERED] = true;
  interceptSend(reply, (payload, send) => {
    if (payload instanceof Error) answering = false;
    return payload === undefined && answering ? reply : send(payload);
  });
  const fail = (error: unknown): void => {
    // By then the empty send has come and gone, and cannot overtake an async error handler.
    setImmediate(() => {
      const prepared = forErrorHandler(error instanceof Error ? error : new Error(String(error)), reply);
      reply.send(prepared);
    });
  };
  try {
    work()?.catch(fail);
  } catch (error) {
    fail(error);
  }
}
