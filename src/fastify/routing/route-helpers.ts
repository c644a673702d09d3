import { keyAsRouteHelpers } from "../../cache/keyed-sources.ts";
import type { Engine } from "../../engine/engine.ts";
import { BUILT_IN_HELPERS } from "../../helpers/index.ts";
import type { View } from "../../helpers/view.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { HelperSet } from "../../rendering/helper-set.ts";
import { noteInput } from "../../rendering/inputs.ts";
import type { Render } from "../../rendering/render.ts";
import type { Params } from "../../rendering/view-request.ts";
import { checkBaseUrl } from "../../urls/base-url.ts";
import { helpersOfRoute } from "../../urls/route-helpers.ts";
import { ROUTES, type RoutedSettings, type RouteTable } from "../../urls/route-table.ts";
import { paramsOf } from "../controller/params.ts";
import { FastifyExchange } from "../reply/exchange.ts";

const layers = new WeakMap<Engine, HelperSet>();

/** Gives an engine's templates the helpers of an app's routes, including later ones, and `params` and `controller`. */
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
    if (!taken.has(name) || helpers.isFallback(name) || (builtIn && builtIn === helpers.functions[name]))
      helpers.define(name, descriptor);
  };
  define("params", { get: params });
  define("controller", { get: controller });
  table.eachName((route) => {
    const [path, url] = helpersOfRoute(route, (view: View) => frameOf(view).render);
    keyAsRouteHelpers(path[1], url[1]);
    for (const [name, value] of [path, url]) define(name, { value });
  });
}

function params(this: View): Params {
  const { render } = frameOf(this);
  noteInput(render, "reached", "params");
  return (controllerOf(render) as View["controller"])?.params ?? render.state(paramsOfRender);
}

function paramsOfRender({ exchange }: Render): Params {
  return exchange instanceof FastifyExchange ? paramsOf(exchange.request, "omit") : {};
}

function controller(this: View): unknown {
  const { render } = frameOf(this);
  noteInput(render, "reached", "controller");
  return controllerOf(render);
}

function controllerOf({ exchange }: Render): object | undefined {
  return (exchange as FastifyExchange | undefined)?.controller;
}
