import type { IncomingMessage } from "node:http";
import { methodIn, methodOf } from "./form-method.ts";
import type { Limits, Targets } from "./form-targets.ts";
import { bodyFromHost, peekBody, wasRead } from "./peek-body.ts";

/** How much of a form is searched for `_method`. It is also Fastify's default limit for a body. */
const PEEK_BYTES = 1024 * 1024;

/** A `_method` field that two chunks split is no longer than this, with its multipart headers. */
const FIELD_BYTES = 400;

/** How long a form that declares too great a length has to name the route that will refuse it. */
const GRACE_MS = 200;

/** The end of a search for `_method`. */
export interface Search {
  /** The verb of one of the targets, if the form names one. */
  readonly method: string | undefined;
  /** Why the search ended before the body did. */
  readonly stoppedBy?: keyof Limits | "peekSize" | undefined;
  readonly limits: Limits;
}

/**
 * Looks for `_method` in a body, and leaves the body whole. No route has the request yet, so Fastify
 * sets it no limits. The search keeps to those of the route that the body has named so far.
 */
export function findMethod(request: IncomingMessage, targets: Targets, done: (search: Search) => void): void {
  const type = request.headers["content-type"]!;
  const known = (method: string | undefined): string | undefined =>
    targets.verbs.has(method!) ? method : undefined;
  const undecided = limitsWithoutMethod(targets);
  if (wasRead(request)) {
    const body = bodyFromHost(request) ?? "";
    const method = typeof body === "string" ? methodIn(body, type) : methodOf(Reflect.get(body, "_method"));
    done({ method: known(method), limits: undecided });
    return;
  }

  const startedAt = performance.now();
  // A multipart parser has limits of its own, so the length of such a body settles nothing.
  const declared = /^multipart/i.test(type) ? 0 : Number(request.headers["content-length"]);
  let limits = undecided;
  let stoppedBy: Search["stoppedBy"];
  let timer: NodeJS.Timeout | undefined;
  let size = 0;
  let tail = "";

  const stop = (reason: Search["stoppedBy"]): void => {
    stoppedBy = reason;
    stopPeeking();
  };
  const clearTimer = (): void => clearTimeout(timer);
  const setTimer = (): void => {
    clearTimer();
    const isTooLarge = declared > limits.bodyLimit;
    const allowed = isTooLarge ? GRACE_MS : limits.handlerTimeout;
    const left = Math.max(0, allowed - (performance.now() - startedAt));
    if (allowed > 0) timer = setTimeout(stop, left, isTooLarge ? "bodyLimit" : "handlerTimeout");
  };
  const onChunk = (text: string): void => {
    const named = targets.verbs.get(methodIn(tail + text, type)!) ?? limits;
    tail = (tail + text).slice(-FIELD_BYTES);
    size += text.length;
    if (named !== limits) {
      limits = named;
      setTimer();
    }
    // One more byte waits in the stream.
    if (size >= limits.bodyLimit) stop("bodyLimit");
    else if (size >= PEEK_BYTES) stop("peekSize");
  };
  const stopPeeking = peekBody(request, onChunk, (start) => {
    clearTimer();
    request.off("close", clearTimer);
    done({ method: known(methodIn(start, type)), stoppedBy, limits });
  });
  request.once("close", clearTimer);
  setTimer();
}

/** A body that may still name any of the routes gets the most that one of them allows. Its time is the POST route's. */
function limitsWithoutMethod({ verbs, post }: Targets): Limits {
  const most = (name: keyof Limits): number =>
    Math.max(post?.[name] ?? 0, ...Array.from(verbs.values(), (limits) => limits[name]));
  return { bodyLimit: most("bodyLimit"), handlerTimeout: post?.handlerTimeout ?? most("handlerTimeout") };
}
