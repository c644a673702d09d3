import type { FastifyReply, onSendHookHandler } from "fastify";

/** What Fastify keeps for a route. Each route has its own list of hooks. */
interface RouteContext {
  readonly onSend?: unknown;
}

let contextKey: symbol | undefined;

/**
 * Makes a hook the last `onSend` hook of a reply's route, and tells whether it is. A hook that is added in the
 * usual way comes before those of later plugins and of the route itself.
 *
 * An upgrade that changes this breaks test/fastify/patches/last-send-hook.test.ts.
 */
export function ensureLastSendHook({ request }: FastifyReply, hook: onSendHookHandler): boolean {
  // The apps of one process may use different copies of Fastify, each with its own symbols.
  if (contextKey === undefined || !(contextKey in request))
    contextKey = Object.getOwnPropertySymbols(request).find((key) => key.description === "fastify.context");
  const context: RouteContext | undefined = contextKey && Reflect.get(request, contextKey);
  const hooks = context?.onSend;
  if (!Array.isArray(hooks)) return false;
  if (hooks[hooks.length - 1] !== hook && !hooks.includes(hook)) hooks.push(hook);
  return hooks[hooks.length - 1] === hook;
}
