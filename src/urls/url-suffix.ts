import { ViewError } from "../errors/view-error.ts";
import { isPlainObject } from "../support/plain-object.ts";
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
export function urlSuffix({ anchor, query, ...rest }: UrlOptions): string {
  const search = new URLSearchParams(query instanceof URLSearchParams ? query : undefined);
  // The field of a search form often has this name.
  if (typeof query !== "object") append(search, "", { ...rest, query }, 0);
  else append(search, "", query instanceof URLSearchParams ? rest : { ...query, ...rest }, 0);
  const fragment = encodeURI(toParam(anchor).toWellFormed()).replaceAll("#", "%23");
  return (search.size > 0 ? `?${search}` : "") + (fragment && `#${fragment}`);
}

function append(search: URLSearchParams, name: string, value: unknown, depth: number): void {
  if (value === undefined || value === null) return;
  if (depth > DEEPEST_QUERY)
    throw new ViewError("AV_LIMIT", `A query nests more than ${DEEPEST_QUERY} deep. Does it hold itself?`);
  if (Array.isArray(value) || value instanceof Set) {
    for (const item of value) append(search, `${name}[]`, item, depth + 1);
  } else if (isPlainObject(value) && (depth === 0 || typeof value.toParam !== "function")) {
    for (const key of Object.keys(value).sort())
      append(search, depth === 0 ? key : `${name}[${key}]`, value[key], depth + 1);
  } else {
    search.append(name, toParam(value));
  }
}
