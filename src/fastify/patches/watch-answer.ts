import type { FastifyReply } from "fastify";
import { type ErrorStage, errorStageOf } from "./error-stage.ts";
import { interceptSend } from "./intercept-send.ts";

const RENDER = Symbol("render");

type Marked = FastifyReply & { [RENDER]?: { readonly stage: ErrorStage } };

/** Notes that `reply.render` has taken a reply in hand, though it may have sent nothing yet. */
export function markRendering(reply: Marked, stage: ErrorStage): void {
  reply[RENDER] = { stage };
}

/**
 * Gives a function that tells whether a response is on its way through the reply's own methods. With an
 * async hook or not-found handler, `reply.sent` tells too late. Each action has its own function,
 * because an error handler or a not-found handler may run a second action on the same reply.
 */
export function watchAnswer(reply: Marked, beforeSend: (reply: FastifyReply) => void): () => boolean {
  const earlier = reply[RENDER];
  // A hook may have started a page. It still counts, unless an error handler has taken over since.
  let answered = earlier !== undefined && earlier.stage === errorStageOf(reply);
  interceptSend(reply, (args, send) => {
    beforeSend(reply);
    // A send that throws, as for a header that Node refuses, has answered nothing.
    send(...args);
    answered = true;
    return reply;
  });
  const inner = reply.callNotFound;
  const callNotFound: typeof inner = () => {
    const result = inner.call(reply);
    answered = true;
    return result;
  };
  reply.callNotFound = callNotFound;
  return () => answered || reply.sent || reply[RENDER] !== earlier;
}
