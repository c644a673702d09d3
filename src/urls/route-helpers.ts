import { ViewError } from "../errors/view-error.ts";
import { absoluteUrl, type UrlContext } from "./base-url.ts";
import { pathForArguments } from "./route-path.ts";
import { routesFor } from "./route-table.ts";

/**
 * The helpers of the app's named routes, which views and controllers have.
 * `action-view check --app server.ts` fills it.
 *
 * @example
 * type PostPath = RouteHelpers["postPath"];
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface RouteHelpers {}

type Helper<This> = (this: This, ...args: unknown[]) => string;

/** The two helpers of a route, by their names. */
export function helpersOfRoute<This>(
  name: string,
  contextOf: (self: This) => UrlContext,
): [path: [string, Helper<This>], url: [string, Helper<This>]] {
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
  return [
    [`${name}Path`, path],
    [`${name}Url`, url],
  ];
}
