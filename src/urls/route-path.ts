import { describe } from "../errors/describe.ts";
import { ViewError } from "../errors/view-error.ts";
import { givenModelOf } from "../rendering/as-model.ts";
import { noteInput } from "../rendering/inputs.ts";
import { isInstance, keyOf, recordSettingsOf } from "../rendering/records.ts";
import { requestOf } from "../rendering/view-request.ts";
import { omit } from "../support/omit.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { basePathOf } from "./base-path.ts";
import type { UrlContext } from "./base-url.ts";
import type { Route } from "./route-table.ts";
import { shortPathOf } from "./short-path.ts";
import { encodeSegment, toParam } from "./to-param.ts";
import type { Parameter } from "./url-pattern.ts";
import { standsForRecord, type UrlOptions, urlSuffix } from "./url-suffix.ts";

const OPTION_NAMES = ["format", "anchor", "query"];

/** The path for the arguments of a route helper: a value for each parameter, and then options. */
export function pathForArguments(route: Route, args: readonly unknown[], context: UrlContext): string {
  const last = args[args.length - 1];
  const short = args.length === 1 ? shortPath(route, last, context) : undefined;
  if (short !== undefined) return short;
  if (last === undefined || isOptions(last, args.length - 1, route, context))
    return routePath(route, args.slice(0, -1), last as UrlOptions | undefined, context);
  return routePath(route, args, undefined, context);
}

function shortPath(route: Route, value: unknown, context: UrlContext): string | undefined {
  // A plain object may be the options.
  const isValue = isInstance(Object(value)) || !isPlainObject(value) || givenModelOf(value) !== undefined;
  return isValue ? shortPathOf(route)?.pathFor(value, context) : undefined;
}

/** A row is never taken for options, or its columns would end up in the query. */
function isOptions(
  value: unknown,
  position: number,
  { params, prefixParams, fields }: Route,
  context: UrlContext,
): boolean {
  if (!isPlainObject(value) || standsForRecord(value)) return false;
  if (position >= params.length) return true;
  if (Object.keys(value).every((key) => params.includes(key) || OPTION_NAMES.includes(key))) return true;
  const last = params.at(-1)!;
  if (position < params.length - prefixParams.length || (fields.get(last) ?? last) in value) return false;
  return !("id" in value) && keyOf(value, recordSettingsOf(context)) === undefined;
}

export function routePath(
  route: Route,
  values: readonly unknown[],
  options: UrlOptions | undefined,
  context: UrlContext,
): string {
  noteInput(context, "route", route.name);
  const given = valuesByParam(route, values, options, context);
  let path = "";
  for (const part of route.pattern) {
    if (typeof part === "string") path += part;
    else {
      const segment = fill(part, given[route.params.indexOf(part.name)], route, context);
      path = segment === "" && part.optional ? path.slice(0, -1) || "/" : path + segment;
    }
  }
  path = basePathOf(context.settings) + path;
  if (options === undefined) return path + extension(route, path, undefined);
  const rest = omit(options, route.extensions.length > 0 ? [...route.params, "format"] : route.params);
  return path + extension(route, path, options.format) + urlSuffix(rest, recordSettingsOf(context));
}

function valuesByParam(
  route: Route,
  values: readonly unknown[],
  options: UrlOptions | undefined,
  context: UrlContext,
): readonly unknown[] {
  const { params, prefixParams } = route;
  if (values.length === params.length && options === undefined) return values;
  const open = params.filter((name) => options?.[name] === undefined);
  if (values.length > open.length) {
    throw routeError(route, `has no parameter for ${describe(values[open.length])}. Options go in an object`);
  }
  const recalled = open.filter((name) => prefixParams.includes(name)).slice(0, open.length - values.length);
  const positional = open.filter((name) => !recalled.includes(name));
  return params.map((name) =>
    recalled.includes(name)
      ? requestOf(context).param(name)
      : (values[positional.indexOf(name)] ?? options?.[name]),
  );
}

function fill(
  { name, constraint, optional }: Parameter,
  value: unknown,
  route: Route,
  context: UrlContext,
): string {
  const isObject = typeof value === "object" && value !== null;
  const field = route.fields.get(name) ?? (isObject && name in value ? name : "id");
  const text = toParam(value, isObject ? recordSettingsOf(context) : undefined, field);
  // Empty segments at the start would make the path name another host.
  if (name === "*") return text.replace(/^\/+/, "").split("/").map(encodeSegment).join("/");
  if (text === "" && !optional) {
    const got = value === undefined ? "" : `, and ${describe(value)} gives none`;
    const fix =
      isObject && field === "id"
        ? '. If its key is not id, name it: asModel("post", row, { key: "post_id" })'
        : "";
    throw routeError(
      route,
      `needs a value for :${name}${got}. Pass a string, a number or a saved record${fix}`,
    );
  }
  if (constraint && !constraint.test(text))
    throw routeError(route, `needs :${name} to match ${constraint}, and ${describe(text)} does not`);
  return encodeSegment(text);
}

function extension(route: Route, path: string, format: unknown): string {
  const { extensions } = route;
  if (extensions.length === 0) return "";
  if (format === undefined || format === null || format === "") {
    // An id such as "node.js" would be read as one with a format, unless a real format follows it.
    const dot = typeof route.pattern.at(-1) === "string" ? -1 : path.lastIndexOf(".");
    return dot !== -1 && extensions.includes(path.slice(dot + 1)) ? ".html" : "";
  }
  if (extensions.includes(format as string)) return `.${format}`;
  throw routeError(route, `has no format ${describe(format)}. Add it to the formats option`);
}

function routeError({ name, url }: Route, reason: string): ViewError {
  return new ViewError("AV_ROUTE", `The route ${name} (${url}) ${reason}.`);
}
