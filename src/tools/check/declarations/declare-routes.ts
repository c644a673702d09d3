import type { Route } from "../../../urls/route-table.ts";
import type { Parameter } from "../../../urls/url-pattern.ts";
import { declarationFile } from "./declaration-file.ts";

export type RouteShape = Pick<Route, "url" | "pattern" | "prefixParams">;

const HEAD = [
  "type RouteParam = string | number | bigint | object;",
  "type RouteOptions = { format?: string | undefined; anchor?: unknown; query?: unknown; [name: string]: any };",
];

/** The declaration file that augments the interface `RouteHelpers` with the named routes. */
export function declareRoutes(routes: ReadonlyMap<string, RouteShape>): string {
  const members = [...routes].flatMap(([name, route]) =>
    ["Path", "Url"].flatMap((ending) => [
      `/** \`${route.url.replaceAll("*/", "*\\/")}\` */`,
      ...parameterLists(route).map((list) => `${name}${ending}(${list}): string;`),
    ]),
  );
  return declarationFile({ RouteHelpers: members }, HEAD);
}

/**
 * A route helper takes parameters by position, then by name. Those of the prefix default to the
 * request's.
 */
function parameterLists({ pattern, prefixParams }: RouteShape): string[] {
  const all = pattern.filter((part) => typeof part !== "string");
  const own = all.filter(({ name }) => !prefixParams.includes(name));
  const lists = [own, all].flatMap((params) => {
    // An object with the last parameter fits in that parameter's position, so it needs no overload.
    const counts = [...params.keys()].slice(0, -1).concat(params.length);
    return counts.map((count) => parameterList(params.slice(0, count), params.slice(count)));
  });
  return [...new Set(lists)];
}

function parameterList(inOrder: readonly Parameter[], byName: readonly Parameter[]): string {
  const typeOf = ({ name, optional }: Parameter): string =>
    optional || name === "*" ? "?: RouteParam | null | undefined" : ": RouteParam";
  // The underscore keeps a name such as `class` from being a keyword.
  const first = inOrder.map(
    (param) => `${param.name === "*" ? "rest" : param.name.replace(/^\d|\W/g, "_")}_${typeOf(param)}`,
  );
  const named = byName.map((param) => JSON.stringify(param.name) + typeOf(param));
  const last =
    named.length > 0 ? `options: { ${named.join("; ")} } & RouteOptions` : "options?: RouteOptions";
  return [...first, last].join(", ");
}
