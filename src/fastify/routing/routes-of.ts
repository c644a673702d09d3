import type { FastifyInstance, FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { UrlContext } from "../../urls/base-url.ts";
import { helpersOfRoute, type RouteHelpers } from "../../urls/route-helpers.ts";
import { routesFor } from "../../urls/route-table.ts";
import { resolveUrl, type UrlForOptions, type UrlTarget } from "../../urls/url-for.ts";
import { FastifyExchange } from "../reply/exchange.ts";

/**
 * The helpers of an app's named routes, and `urlFor`. They need no `this`, so they can be destructured.
 *
 * @example
 * const { urlFor }: Routes = routesOf(app);
 */
export interface Routes extends RouteHelpers {
  urlFor(target: UrlTarget, options?: UrlForOptions): string;
}

/**
 * The route helpers for a plain handler, a hook or a job. Those of a reply know its host and the parameters of
 * its prefix.
 *
 * @example
 * app.post("/latest", (_request, reply) => reply.redirect(routesOf(reply).postPath(latest)));
 */
export function routesOf(source: FastifyReply | FastifyInstance): Routes {
  const reply = "request" in Object(source) && "raw" in source ? (source as FastifyReply) : undefined;
  const views = (reply?.server ?? (source as FastifyInstance))?.views;
  if (!views)
    throw invalidArgument(
      `routesOf needs a reply or an app that has the plugin, but got ${describe(source)}.`,
    );
  const context: UrlContext = {
    settings: Engine.of(views).settings,
    exchange: reply && new FastifyExchange(reply),
  };
  const own: Pick<Routes, "urlFor"> = { urlFor: (target, options) => resolveUrl(target, options, context) };
  // A proxy makes only the helpers that are used, and knows the routes that are added after this call.
  return new Proxy(own as Routes, {
    get(target, key) {
      const [, name, kind] = /^(.+)(Path|Url)$/.exec(String(key)) ?? [];
      if (name === undefined) return Reflect.get(target, key);
      return routesFor(context) && helpersOfRoute(name, () => context)[kind === "Path" ? 0 : 1][1];
    },
  });
}
