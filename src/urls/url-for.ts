import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { ViewError } from "../errors/view-error.ts";
import { EscapedText, Markup } from "../output/markup.ts";
import { InputLog, noteInput } from "../rendering/inputs.ts";
import { recordSettingsOf } from "../rendering/records.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { BoundedMap } from "../support/bounded-map.ts";
import { inflectorOf, RELEASED_INFLECTOR } from "../support/inflection.ts";
import { memoize } from "../support/memoize.ts";
import { omit } from "../support/omit.ts";
import { basePathOf, LOCAL_PATH, underBasePath } from "./base-path.ts";
import { absoluteUrl, type UrlContext } from "./base-url.ts";
import { memberPath } from "./member-path.ts";
import { collectionWord, routeName } from "./route-name.ts";
import { routePath } from "./route-path.ts";
import { type Route, type RouteTable, routesFor } from "./route-table.ts";
import { encodeSegment, isPersisted, toParam } from "./to-param.ts";
import { type UrlOptions, urlSuffix } from "./url-suffix.ts";
import { type Step, stepsOf } from "./url-target.ts";

/**
 * A path or URL, a record, or an array of words and records.
 *
 * @example
 * const target: UrlTarget = ["edit", post, comment];
 */
export type UrlTarget = string | object;

/**
 * The options of `urlFor`.
 *
 * @example
 * urlFor(row, { as: "post", onlyPath: false, anchor: "comments" });
 */
export interface UrlForOptions extends UrlOptions {
  /** The model of a record that has no class to name it. */
  readonly as?: string | undefined;
  /** `false` gives an absolute URL. */
  readonly onlyPath?: boolean | undefined;
}

const names = new BoundedMap<string>();

export function resolveUrl(target: unknown, options: UrlForOptions | undefined, context: UrlContext): string {
  if (typeof target === "string" || target instanceof URL || target instanceof Markup) {
    const url = underBasePath(
      target instanceof EscapedText ? target.plain : String(target),
      context.settings,
    );
    return options && url !== "" ? withSuffix(url, options, context) : url;
  }
  if (!hasAny(options)) return memberPath(target, context) ?? pathOf(target, undefined, undefined, context);
  const { as, onlyPath, ...rest } = options ?? {};
  const path = pathOf(target, as, rest, context);
  return onlyPath === false ? absoluteUrl(path, context) : path;
}

function hasAny(options: UrlForOptions | undefined): boolean {
  for (const name in options) if (options[name] !== undefined) return true;
  return false;
}

/** Adds the query and the anchor of the options to a URL that may have its own. */
function withSuffix(
  url: string,
  { anchor: hash, query: search, onlyPath }: UrlForOptions,
  context: UrlContext,
): string {
  const [, query, anchor] = /^(?:\?([^#]*))?(#.*)?$/s.exec(
    urlSuffix({ anchor: hash, query: search }, context.settings),
  )!;
  const [, start, ownAnchor = ""] = /^([^#]*)(#.*)?$/s.exec(url)!;
  const whole = start + (query ? `${start!.includes("?") ? "&" : "?"}${query}` : "") + (anchor ?? ownAnchor);
  return onlyPath === false && LOCAL_PATH.test(whole) ? absoluteUrl(whole, context) : whole;
}

/** The field of a target's last record that its own route takes, such as `slug`. */
export function paramFieldOf(target: unknown, as: string | undefined, context: UrlContext): string {
  const { settings } = context;
  const table = routesFor(context);
  const route = table && findRoute(stepsOf(target, as, settings), table, settings)?.route;
  return route?.fields.get(route.params.at(-1) ?? "") ?? "id";
}

function pathOf(
  target: unknown,
  as: string | undefined,
  options: UrlOptions | undefined,
  context: UrlContext,
): string {
  const settings = recordSettingsOf(context);
  const steps = stepsOf(target, as, settings);
  const table = routesFor(context);
  const found =
    table &&
    (findRoute(steps, table, settings) ??
      findRoute(stepsOf(target, as, settings, RELEASED_INFLECTOR), table, settings));
  if (found) return routePath(found.route, found.records, options, context);
  if (InputLog.of(context)) noteInput(context, "route", nameOf(steps, isMember(steps, undefined, settings)));
  if (!table?.hasResources) return conventionalPath(steps, options, settings);
  const name = nameOf(steps, isMember(steps, undefined, settings));
  throw new ViewError(
    "AV_ROUTE",
    `There is no route named ${describe(name)}.${didYouMean(name, table.named.keys())} ` +
      "Declare it with app.resources, or for a nested record give its parents too: [post, comment].",
  );
}

function findRoute(
  steps: readonly Step[],
  table: RouteTable,
  settings: CoreSettings,
): { route: Route; records: object[] } | undefined {
  const member = table.named.get(nameOf(steps, true));
  const saved = isMember(steps, member, settings);
  const isSingular = member !== undefined && !member.fields.has(member.params.at(-1) ?? "");
  const route = saved ? member : (table.named.get(nameOf(steps, false)) ?? (isSingular ? member : undefined));
  if (route) {
    const records = (saved ? steps : steps.slice(0, -1))
      .map(({ record }) => record)
      .filter((each) => each !== undefined);
    // The record of a singular resource fills no parameter.
    const own = records.slice(0, route.params.length - route.prefixParams.length);
    return { route, records: own };
  }
  // A shallow route leaves its parents out.
  const parent = steps.findIndex(
    ({ record }, at) => record && steps.slice(at + 1).some((step) => step.record),
  );
  return parent === -1 ? undefined : findRoute(steps.toSpliced(parent, 1), table, settings);
}

/** Whether the last step uses its singular name. A class and a new record stand for their collection. */
function isMember(steps: readonly Step[], member: Route | undefined, settings: CoreSettings): boolean {
  const { plural, record } = steps.at(-1)!;
  if (plural === undefined || (steps[0]!.singular === "new" && steps.length > 1)) return true;
  return (
    record !== undefined && isPersisted(record, settings, member?.fields.get(member.params.at(-1) ?? ""))
  );
}

function nameOf(steps: readonly Step[], member: boolean): string {
  const words = steps.map(({ singular, plural }, at) =>
    member || at < steps.length - 1 ? singular : collectionWord(singular, plural ?? singular),
  );
  const key = words.join(" ");
  return names.get(key) ?? names.remember(key, routeName(...words));
}

/** The path that `app.resources` would give a target, for an app that declares its routes in another way. */
function conventionalPath(
  steps: readonly Step[],
  options: UrlOptions | undefined,
  settings: CoreSettings,
): string {
  const first = steps[0]!;
  const isAction = steps.length > 1 && !first.plural && /^(new|edit)$/.test(first.singular);
  let path = "";
  for (const step of isAction ? steps.slice(1) : steps) {
    const { singular, plural, record } = step;
    const namesModel = isAction && first.singular === "new" && step === steps.at(-1);
    path += segmentsOf(
      plural ?? (namesModel ? inflectorOf(settings.inflections).modelWords(singular).plural : singular),
    );
    const param = record && isPersisted(record, settings) && toParam(record, settings);
    if (param) path += `/${encodeSegment(param)}`;
  }
  if (isAction) path += `/${first.singular}`;
  path = basePathOf(settings) + (path || "/");
  if (options === undefined) return path;
  const { format } = options;
  return `${path}${format ? `.${encodeSegment(format)}` : ""}${urlSuffix(omit(options, ["format"]), settings)}`;
}

/** `/admin/posts` for `admin/posts`. */
const segmentsOf = memoize((words) =>
  words
    .split("/")
    .filter(Boolean)
    .map((word) => `/${encodeSegment(word)}`)
    .join(""),
);
