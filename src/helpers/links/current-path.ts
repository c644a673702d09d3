import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { requestOf } from "../../rendering/view-request.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { appendQuery, standsForRecord } from "../../urls/url-suffix.ts";
import type { View } from "../view.ts";
import { pagePathOf } from "./urls.ts";

/**
 * The path and query of this request, with some query values changed. `null` drops a value, and an object
 * changes only the nested names that it has.
 *
 * @example
 * <%= linkTo("Next", currentPath({ page: page + 1 })) %>
 */
export function currentPath(this: View, changes: Readonly<Record<string, unknown>> = {}): string {
  const { render } = frameOf(this);
  const path = pagePathOf(this);
  if (path === undefined)
    throw new ViewError("AV_ROUTE", "currentPath needs a request. Outside one, call a route's helper.");
  if (typeof changes !== "object" || changes === null || Symbol.iterator in changes)
    throw invalidArgument(
      `currentPath needs query values such as { page: 2 }, but got ${describe(changes)}.`,
    );
  let pairs = [...new URLSearchParams(requestOf(render).search)];
  for (const [name, value] of flatten(changes, "", 0)) {
    const isChanged = ([key]: [string, string]): boolean => key === name || key.startsWith(`${name}[`);
    const first = pairs.findIndex(isChanged);
    const added = new URLSearchParams();
    // A list keeps the spelling that the request used, `tag=a&tag=b` or `tag[]=a&tag[]=b`.
    const items = Array.isArray(value) && pairs[first]?.[0] === name ? value : [value];
    for (const item of items) appendQuery(added, name, item, render.settings);
    pairs = pairs
      .filter((pair) => !isChanged(pair))
      .toSpliced(first === -1 ? pairs.length : first, 0, ...added);
  }
  return pairs.length === 0 ? path : `${path}?${new URLSearchParams(pairs)}`;
}

/** Each change under its full name, such as `filter[state]`. `appendQuery` refuses what nests deeper than this goes. */
function flatten(changes: object, prefix: string, depth: number): [string, unknown][] {
  return Object.entries(changes).flatMap(([key, value]): [string, unknown][] => {
    const name = prefix === "" ? key : `${prefix}[${key}]`;
    const nests = isPlainObject(value) && !standsForRecord(value) && depth < 8;
    return nests ? flatten(value, name, depth + 1) : [[name, value]];
  });
}
