import { modelNameOf, recordSettingsOf } from "../rendering/records.ts";
import { BoundedMap } from "../support/bounded-map.ts";
import { isThenable } from "../support/guards.ts";
import { snakeCase } from "../support/inflection.ts";
import type { UrlContext } from "./base-url.ts";
import { routeName } from "./route-name.ts";
import { routePath } from "./route-path.ts";
import { type Route, type RouteTable, routesFor } from "./route-table.ts";
import { type ShortPath, shortPathOf } from "./short-path.ts";
import { isPersisted } from "./to-param.ts";

/** The route that shows one record of a model. */
interface Member {
  readonly route: Route | undefined;
  /** The field of the record that the route takes. */
  readonly field: string | undefined;
  readonly short: ShortPath | null;
  readonly version: number;
}

const membersByTable = new WeakMap<RouteTable, BoundedMap<Member>>();

/** The path of one saved record, which is what most links lead to. It is `undefined` for any other target. */
export function memberPath(target: unknown, context: UrlContext): string | undefined {
  if (typeof target !== "object" || target === null || Array.isArray(target) || isThenable(target))
    return undefined;
  const table = routesFor(context);
  const settings = recordSettingsOf(context);
  const model = table && modelNameOf(target, settings);
  if (model === undefined) return undefined;
  const { route, field, short } = memberOf(model, table!);
  if (!route || !isPersisted(target, settings, field)) return undefined;
  // The record of a singular resource fills no parameter.
  if (route.params.length === route.prefixParams.length) return routePath(route, [], undefined, context);
  return short?.pathFor(target, context) ?? routePath(route, [target], undefined, context);
}

function memberOf(model: string, table: RouteTable): Member {
  let members = membersByTable.get(table);
  if (!members) {
    members = new BoundedMap();
    membersByTable.set(table, members);
  }
  const { version } = table;
  const known = members.get(model);
  if (known?.version === version) return known;
  const route = table.named.get(routeName(snakeCase(model)));
  const field = route?.fields.get(route.params.at(-1) ?? "");
  return members.remember(model, { route, field, short: route ? shortPathOf(route) : null, version });
}
