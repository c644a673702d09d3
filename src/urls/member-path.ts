import { modelNameOf, recordSettingsOf } from "../rendering/records.ts";
import { BoundedMap } from "../support/bounded-map.ts";
import { entryOf } from "../support/entry-of.ts";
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
  readonly model: string;
  readonly table: RouteTable;
  readonly version: number;
  readonly route: Route | undefined;
  /** The field of the record that the route takes. */
  readonly field: string | undefined;
  readonly short: ShortPath | null;
}

const membersByTable = new WeakMap<RouteTable, BoundedMap<Member>>();

/** The next link often leads to a record of the same model. */
let last: Member | undefined;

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
  const { version } = table;
  if (last?.model === model && last.table === table && last.version === version) return last;
  const members = entryOf(membersByTable, table, () => new BoundedMap());
  const known = members.get(model);
  last = known?.version === version ? known : members.remember(model, findMember(model, table));
  return last;
}

function findMember(model: string, table: RouteTable): Member {
  const route = table.named.get(routeName(snakeCase(model)));
  const field = route?.fields.get(route.params.at(-1) ?? "");
  return { model, table, version: table.version, route, field, short: route ? shortPathOf(route) : null };
}
