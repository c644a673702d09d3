import type { FastifyRequest } from "fastify";
import { keyAsRouteHelpers } from "../../cache/keyed-sources.ts";
import type { Engine } from "../../engine/engine.ts";
import { ViewError } from "../../errors/view-error.ts";
import { BUILT_IN_HELPERS } from "../../helpers/index.ts";
import type { View } from "../../helpers/view.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { HelperSet } from "../../rendering/helper-set.ts";
import type { Render } from "../../rendering/render.ts";
import { absoluteUrl, checkBaseUrl, type UrlContext } from "../../urls/base-url.ts";
import { pathForArguments } from "../../urls/route-path.ts";
import { ROUTES, type RoutedSettings, type RouteTable, routesFor } from "../../urls/route-table.ts";
import { type Params, paramsOf } from "../controller/params.ts";

type Helper<This> = (this: This, ...args: unknown[]) => string;

/** The two helpers of a route, by their names. */
export function helpersOfRoute<This>(
  name: string,
  contextOf: (self: This) => UrlContext,
): [string, Helper<This>][] {
  function path(this: This, ...args: unknown[]): string {
    const context = contextOf(this);
    // Several apps may share one engine, so the route is the one of the app that is asking.
    const route = routesFor(context)?.named.get(name);
    if (route) return pathForArguments(route, args, context);
    throw new ViewError("AV_ROUTE", `This app has no route named "${name}".`);
  }
  function url(this: This, ...args: unknown[]): string {
    return absoluteUrl(path.apply(this, args), contextOf(this));
  }
  keyAsRouteHelpers(path, url);
  return [
    [`${name}Path`, path],
    [`${name}Url`, url],
  ];
}

const layers = new WeakMap<Engine, HelperSet>();

/** Gives an engine's templates the helpers of an app's routes, those to come too, and `params` and `controller`. */
export function addRouteHelpers(engine: Engine, table: RouteTable): void {
  const settings: RoutedSettings = engine.settings;
  if (settings.baseUrl !== undefined) checkBaseUrl(settings.baseUrl);
  // The engine of an inner scope has them from its parent.
  if (settings[ROUTES] === table) return;
  settings[ROUTES] = table;
  const helpers = layers.get(engine) ?? engine.helpers.open();
  layers.set(engine, helpers);
  Object.assign(engine, { helpers });

  // An app's own helper wins over a route's, and a route's over a built-in one, as in Rails.
  const taken = new Set(helpers.names);
  const define = (name: string, descriptor: PropertyDescriptor): void => {
    const builtIn = BUILT_IN_HELPERS.functions[name];
    if (!taken.has(name) || (builtIn && builtIn === helpers.functions[name]))
      helpers.define(name, descriptor);
  };
  define("params", { get: params });
  define("controller", { get: controller });
  table.eachName((route) => {
    for (const [name, value] of helpersOfRoute(route, (view: View) => frameOf(view).render))
      define(name, { value });
  });
}

function params(this: View): Params {
  return this.controller?.params ?? frameOf(this).render.state(paramsOfRender);
}

function paramsOfRender({ exchange }: Render): Params {
  return exchange ? paramsOf(exchange.request as FastifyRequest, "omit") : {};
}

function controller(this: View): unknown {
  return (frameOf(this).render.exchange as { controller?: unknown } | undefined)?.controller;
}
