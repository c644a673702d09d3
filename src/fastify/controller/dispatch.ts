import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from "fastify";
import { rankHelpers } from "../../cache/fingerprint.ts";
import { checkString } from "../../errors/check-options.ts";
import { ViewError } from "../../errors/view-error.ts";
import { entryOf } from "../../support/entry-of.ts";
import { helpersOfRoute } from "../../urls/route-helpers.ts";
import { type Route, type RouteTable, routeTableOf } from "../../urls/route-table.ts";
import { forErrorHandler } from "../reply/public-error.ts";
import { closeSourcesAtEnd } from "../reply/response-end.ts";
import { type ControllerClass, hasAction, helpersOf } from "./declarations.ts";
import { RESPONDER, type Responder } from "./responder.ts";

/**
 * The handler for a Fastify route that runs a controller's action.
 *
 * @example
 * const about: ActionHandler = PagesController.action("about");
 */
export type ActionHandler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

/** Marks a route's config or handler with what the table should know of it. */
export const ORIGIN = Symbol("route origin");

export interface RouteOrigin
  extends Partial<Pick<Route, "name" | "controller" | "action" | "fields" | "extensions">> {
  /** A name that still lacks its namespace. */
  readonly as?: string | undefined;
  /** Whether this is the route that serves another one's URL with an extension. */
  readonly isTwin?: boolean;
  /** Receives Fastify's own options for the route, and those for its HEAD route. */
  readonly added?: RouteOptions[];
}

interface Instance {
  readonly [RESPONDER]: Responder;
  readonly [action: string]: unknown;
}

type Constructor = new (request: FastifyRequest, reply: FastifyReply, action: string) => Instance;

export function actionHandler(
  controller: ControllerClass,
  action: string,
  as: string | undefined,
): ActionHandler {
  checkString(action, "An action's name");
  const isMethod = hasAction(controller, action);
  /** One handler nearly always serves one app. */
  let last: { readonly app: FastifyInstance; readonly Routed: Constructor } | undefined;
  const handler: ActionHandler = async (request, reply) => {
    let responder: Responder | undefined;
    let result: unknown;
    try {
      if (request.server.views === undefined) {
        throw new ViewError(
          "AV_ROUTE",
          `${controller.name} needs the plugin. Write await app.register(actionView) first.`,
        );
      }
      if (last?.app !== request.server)
        last = { app: request.server, Routed: withRouteHelpers(controller, routeTableOf(request.server)) };
      const instance = new last.Routed(request, reply, action);
      responder = instance[RESPONDER];
      // An arrow function in a field is an action too.
      const method: unknown = isMethod || Object.hasOwn(instance, action) ? instance[action] : undefined;
      result = typeof method === "function" ? await method.call(instance) : undefined;
      const sending = responder.finish(result);
      if (sending) await sending;
    } catch (error) {
      if (!responder?.hasSent) throw forErrorHandler(error, reply);
      request.log.error({ err: error }, "An action failed after it had responded");
    } finally {
      // The action's assigns reach no render if it fails, or if it answers in another way.
      closeSourcesAtEnd(reply, [result]);
    }
    // A reply is a thenable that waits for the end of the response.
    return reply.sent ? undefined : reply;
  };
  return Object.assign(handler, { [ORIGIN]: { controller, action, as } satisfies RouteOrigin });
}

/** An `onRoute` hook that lets the cache tell the helpers of one controller from those of the app's others. */
export function rankControllerHelpers(this: FastifyInstance, { handler }: RouteOptions): void {
  const controller = (handler as { [ORIGIN]?: RouteOrigin })[ORIGIN]?.controller;
  if (controller) for (const own of helpersOf(controller as ControllerClass)) rankHelpers(this.server, own);
}

const subclasses = new WeakMap<RouteTable, WeakMap<ControllerClass, Constructor>>();

/** A class may serve several apps, so the helpers of one app's routes go on a subclass. */
function withRouteHelpers(controller: ControllerClass, table: RouteTable): Constructor {
  const byClass = entryOf(subclasses, table, () => new WeakMap());
  const known = byClass.get(controller);
  if (known) return known;
  const Routed = class extends (controller as unknown as Constructor) {};
  const define = (name: string, value: unknown): unknown =>
    Object.defineProperty(Routed.prototype, name, { value, writable: true, configurable: true });
  define("constructor", controller);
  for (const route of table.named.keys()) {
    for (const [name, helper] of helpersOfRoute(route, (instance: Instance) => instance[RESPONDER]))
      if (!(name in controller.prototype)) define(name, helper);
  }
  byClass.set(controller, Routed);
  return Routed;
}
