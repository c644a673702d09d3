import type { HelperSet } from "../rendering/helper-set.ts";
import SOURCES from "./format-1-sources.json" with { type: "json" };

const BUILT_IN: ReadonlyMap<string, string> = new Map(Object.entries(SOURCES.builtIn));

const routeHelpers = new WeakMap<object, string>();

/** Marks the two helpers of a route, which may have any name, even that of a built-in helper. */
export function keyAsRouteHelpers(path: object, url: object): void {
  routeHelpers.set(path, SOURCES.generated.routePath).set(url, SOURCES.generated.routeUrl);
}

/**
 * The text that stands for a helper in a cache key. For an app's function, that is its source.
 *
 * Keys of format 1 also hold the bundled source of this package's own functions. That text is frozen in
 * format-1-sources.json, so that an edit to a helper does not make stored fragments miss. Never change or
 * extend that file: a built-in helper that it lacks is keyed by its name.
 */
export function keyedSourceOf(name: string, helpers: HelperSet): string {
  const callable = helpers.functions[name];
  const appHelper = helpers.appHelper(name);
  if (callable === undefined || callable === appHelper) return String(callable);
  if (appHelper === undefined) return routeHelpers.get(callable) ?? BUILT_IN.get(name) ?? name;
  return helpers.isGetter(name) ? SOURCES.generated.getter : SOURCES.generated.asyncHelper;
}
