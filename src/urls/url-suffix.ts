import { warnOfRailsOptions } from "../errors/rails-options.ts";
import { ViewError } from "../errors/view-error.ts";
import { givenModelOf } from "../rendering/as-model.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { omit } from "../support/omit.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { URL_OPTIONS } from "./rails-options.ts";
import { toParam } from "./to-param.ts";

/**
 * What follows a route's path. A name that is none of these, and no parameter, goes in the query.
 *
 * @example
 * postsPath({ format: "rss", page: 2, anchor: "top" }); // /posts.rss?page=2#top
 */
export interface UrlOptions {
  readonly format?: string | undefined;
  readonly anchor?: unknown;
  /** More for the query. No name is special in here, so this is the place for what a user sent. */
  readonly query?: object | string | undefined;
  readonly [name: string]: unknown;
}

const DEEPEST_QUERY = 32;

/** The query and the anchor. As in Rails, names are sorted, and nest in brackets. */
export function urlSuffix(options: UrlOptions, settings: CoreSettings): string {
  const { anchor, query } = options;
  const rest = omit(options, ["anchor", "query"]);
  if (anchor === undefined && query === undefined && Object.keys(rest).length === 0) return "";
  warnOfRailsOptions(settings, rest, URL_OPTIONS, "A URL helper", "a query value");
  const search = new URLSearchParams(query instanceof URLSearchParams ? query : undefined);
  // The field of a search form often has this name.
  if (typeof query !== "object") appendQuery(search, "", { ...rest, query }, settings, 0);
  else appendQuery(search, "", query instanceof URLSearchParams ? rest : { ...query, ...rest }, settings, 0);
  const name = toParam(anchor, settings);
  const fragment = name && encodeURI(name.toWellFormed()).replaceAll("#", "%23");
  return (search.size > 0 ? `?${search}` : "") + (fragment && `#${fragment}`);
}

/** Adds a value under a name. At depth 0 the value is an object that holds the whole query. */
export function appendQuery(
  search: URLSearchParams,
  name: string,
  value: unknown,
  settings: CoreSettings,
  depth = 1,
): void {
  if (value === undefined || value === null) return;
  if (depth > DEEPEST_QUERY)
    throw new ViewError("AV_LIMIT", `A query nests more than ${DEEPEST_QUERY} deep. Does it hold itself?`);
  if (Array.isArray(value) || value instanceof Set) {
    for (const item of value) appendQuery(search, `${name}[]`, item, settings, depth + 1);
  } else if (isPlainObject(value) && (depth === 0 || !standsForRecord(value))) {
    for (const key of Object.keys(value).sort())
      appendQuery(search, depth === 0 ? key : `${name}[${key}]`, value[key], settings, depth + 1);
  } else {
    search.append(name, toParam(value, settings));
  }
}

/** Whether a plain object is a record, whose columns must not end up in a query. */
export function standsForRecord(value: Readonly<Record<string, unknown>>): boolean {
  return typeof value.toParam === "function" || givenModelOf(value) !== undefined;
}
