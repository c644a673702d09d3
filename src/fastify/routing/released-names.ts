// Version 0.1 got some singulars wrong, so apps may call `shoPath` and read `params.shoId`. Those names keep
// working beside the right ones.

import type { FastifyInstance, RouteShorthandOptions } from "fastify";
import { routeName } from "../../urls/route-name.ts";
import { routeTableOf } from "../../urls/route-table.ts";
import { paramsIn, parsePattern } from "../../urls/url-pattern.ts";
import type { Place, Resource, ResourceRoute } from "./resource.ts";
import { namespaceOf } from "./watch-routes.ts";

export interface NamedRoute extends ResourceRoute {
  readonly releasedPlace: Place;
}

export function withReleasedPlaces(resource: Resource, released: Resource): NamedRoute[] {
  const places = released.routes.map(({ place }) => place);
  return resource.routes.map((route, at) => ({ ...route, releasedPlace: places[at]! }));
}

/** Calls `add` with the name for a route, and then makes its released name an alias. */
export function addUnderBothNames<Added>(
  app: FastifyInstance,
  { verb, place, releasedPlace }: NamedRoute,
  add: (name: string) => Added,
): Added {
  const nameOf = ({ words }: Place): string => routeName(verb, namespaceOf(app.prefix), ...words);
  const [name, releasedName] = [nameOf(place), nameOf(releasedPlace)];
  if (name === releasedName) return add(name);
  const table = routeTableOf(app);
  const prefix = app.prefix.replace(/\/$/, "");
  // The app may have given the right name to a route of its own, which then keeps it.
  const namesake = table.named.get(name);
  if (namesake && namesake.url !== prefix + place.url) return add(releasedName);
  const added = add(name);
  const url = prefix + releasedPlace.url;
  const pattern = parsePattern(url);
  const { fields } = releasedPlace;
  table.alias({
    ...table.named.get(name)!,
    name: releasedName,
    url,
    pattern,
    params: paramsIn(pattern),
    fields,
  });
  table.release(name);
  return added;
}

/** A hook that gives each renamed parameter its released name too. */
export function copyReleasedParams(place: Place, releasedPlace: Place): RouteShorthandOptions {
  const releasedNames = [...releasedPlace.fields.keys()];
  const renamed = [...place.fields.keys()]
    .map((name, at) => [name, releasedNames[at] ?? name] as const)
    .filter(([name, released]) => name !== released);
  if (renamed.length === 0) return {};
  return {
    onRequest(request, _reply, done) {
      const params = request.params as Record<string, unknown>;
      for (const [name, released] of renamed) params[released] = params[name];
      done();
    },
  };
}
