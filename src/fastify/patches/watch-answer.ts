import type { FastifyReply } from "fastify";
import { interceptSend } from "./intercept-send.ts";

const ANSWERED = Symbol("answered");

type Marked = FastifyReply & { [ANSWERED]?: boolean };

/** Whether a response is on its way. With an async hook or not-found handler, `reply.sent` tells too late. */
export function isAnswered(reply: FastifyReply): boolean {
  return (reply as Marked)[ANSWERED] === true || reply.sent;
}

export function markAnswered(reply: FastifyReply): void {
  (reply as Marked)[ANSWERED] = true;
}

/** Lets `isAnswered` know when an action answers through the reply's own methods. */
export function watchAnswer(reply: Marked, beforeSend: (reply: FastifyReply) => void): void {
  interceptSend(reply, (args, send) => {
    beforeSend(reply);
    // A send that throws, as for a header that Node refuses, has answered nothing.
    send(...args);
    markAnswered(reply);
    return reply;
  });
  reply.callNotFound = callNotFound;
}

function callNotFound(this: FastifyReply): ReturnType<FastifyReply["callNotFound"]> {
  const result = (Object.getPrototypeOf(this) as FastifyReply).callNotFound.call(this);
  markAnswered(this);
  return result;
}
