import { subscribe } from "node:diagnostics_channel";
import type { FastifyInstance, FastifyReply } from "fastify";

/** The key under which the data of a render by @fastify/view holds the reply. */
export const REPLY = Symbol("fastify-action-view.reply");

type ViewMethod = (this: FastifyReply, page: unknown, data?: object, ...rest: unknown[]) => unknown;

const visited = new WeakSet<object>();

/** The options of @fastify/view cannot add a hook, so each app gets one when Fastify announces the app. */
export function followApps(): void {
  subscribe("fastify.initialization", (message) => {
    (message as { fastify: FastifyInstance }).fastify.addHook("onRequest", (_request, reply, done) => {
      wrapViewMethods(Object.getPrototypeOf(reply), reply.server);
      done();
    });
  });
}

let followingHandlers = false;

/**
 * Puts the reply into its locals when Fastify announces a route's handler. That serves an app that
 * was made before this module was imported, and a handler that gives its locals to `app.view`.
 */
export function followHandlers(): void {
  if (followingHandlers) return;
  followingHandlers = true;
  subscribe("tracing:fastify.request.handler:start", (message) => {
    const { reply } = message as { reply: FastifyReply };
    if (!reply.server.hasPlugin("@fastify/view")) return;
    wrapViewMethods(Object.getPrototypeOf(reply), reply.server);
    // The locals are copied, because an app may give every reply the same object.
    if (reply.locals) reply.locals = { ...reply.locals, [REPLY]: reply };
  });
}

/**
 * Has the reply methods of @fastify/view add the reply to their data, which is all that an engine gets.
 * The locals cannot carry it, since an app may replace them at any time.
 */
function wrapViewMethods(prototype: Record<string, unknown> | null, server: FastifyInstance): void {
  if (prototype === null || visited.has(prototype)) return;
  visited.add(prototype);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    if (typeof value === "function" && isViewMethod(name, value, server)) prototype[name] = withReply(value);
  wrapViewMethods(Object.getPrototypeOf(prototype), server);
}

/** An app may rename both methods. The first shares its name with the app's method, which has `clearCache`. */
function isViewMethod(name: string, method: ViewMethod, server: FastifyInstance): boolean {
  const ofApp: unknown = Reflect.get(server, name.replace(/Async$/, "")) ?? Reflect.get(server, name);
  return method.name === "asyncRender" || (typeof ofApp === "function" && "clearCache" in ofApp);
}

function withReply(method: ViewMethod): ViewMethod {
  return function (page, data, ...rest) {
    return method.call(this, page, { ...data, [REPLY]: this }, ...rest);
  };
}
