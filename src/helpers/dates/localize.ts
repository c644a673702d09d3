import { checkOptions } from "../../errors/check-options.ts";
import { describe, messageOf } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import {
  type HtmlAttributes,
  serializeHtmlAttribute,
  serializeHtmlAttributes,
} from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import type { Render } from "../../rendering/render.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { intl, localeOf } from "../i18n/locale.ts";
import { hasTranslations, ownWording } from "../i18n/look-up.ts";
import { NO_ATTRIBUTES } from "../tags/arguments.ts";
import { enclose } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { type Moment, momentOf, type TimeValue } from "./moment.ts";
import { isoMoment, strftime } from "./strftime.ts";
import { timeZoneOf } from "./time-zone.ts";

/**
 * How `l` and `timeTag` write a time.
 *
 * @example
 * const options: TimeFormatOptions = { format: "%H:%M" };
 */
export interface TimeFormatOptions {
  /** `default`, `short`, `long`, a name from the translations, a strftime pattern, or options for `Intl`. */
  readonly format?: string | Intl.DateTimeFormatOptions | undefined;
  /** Whether to leave out the time of day. A string such as `2024-03-05` has none. */
  readonly dateOnly?: boolean | undefined;
  /** By default, the render's. */
  readonly locale?: string | undefined;
  /** By default, the render's. */
  readonly timeZone?: string | undefined;
}

/** The options of `l`. */
export interface LocalizeOptions extends TimeFormatOptions {
  /** What to return for `null`, which is otherwise an error. */
  readonly default?: string | undefined;
}

interface NamedFormat {
  readonly date: string;
  readonly time: string;
  readonly dateStyle: "short" | "medium" | "long";
  readonly timeStyle: "short" | "medium";
  /** Where the translations may have the app's own patterns. */
  readonly keys: { readonly date: string; readonly time: string };
}

const FORMATS = new Map<unknown, NamedFormat>([
  namedFormat("default", {
    date: "%F",
    time: "%a, %d %b %Y %T %z",
    dateStyle: "medium",
    timeStyle: "medium",
  }),
  namedFormat("short", { date: "%b %d", time: "%d %b %R", dateStyle: "short", timeStyle: "short" }),
  namedFormat("long", { date: "%B %d, %Y", time: "%B %d, %Y %R", dateStyle: "long", timeStyle: "short" }),
]);

function namedFormat(name: string, format: Omit<NamedFormat, "keys">): [string, NamedFormat] {
  return [name, { ...format, keys: { date: `date.formats.${name}`, time: `time.formats.${name}` } }];
}

const OPTION_NAMES = ["format", "dateOnly", "locale", "timeZone", "default"];

/** The formatters of the named formats. Their keys are much cheaper to make than those of `intl`. */
const namedFormatters = new BoundedMap<Intl.DateTimeFormat>();

/**
 * Writes a date or a time in the render's locale and time zone.
 *
 * @example
 * <%= l(post.publishedAt, { format: "long" }) %>
 * <%= l(post.publishedAt, { format: "%-d %B %Y" }) %>
 */
export function localize(
  this: View,
  time: TimeValue | null | undefined,
  options: LocalizeOptions = {},
): string {
  checkOptions(options, OPTION_NAMES, "l");
  if ((time === null || time === undefined) && options.default !== undefined) return options.default;
  const { render } = frameOf(this);
  return writeMoment(momentOf(time, options.timeZone || timeZoneOf(render), "l"), options, render, String);
}

/** The default formats write only letters, digits and marks that need no escaping. */
const asHtml = (text: string): Markup => new Markup(text, "html");

/** `fromDefault` is given the text if one of the default formats, in English, wrote it. */
function writeMoment<Result>(
  moment: Moment,
  options: TimeFormatOptions,
  render: Render,
  fromDefault: (text: string) => Result,
): string | Result {
  const { format = "default" } = options;
  const locale = localeOf(options.locale ?? render.locale);
  const { foreign } = locale;
  if (isPlainObject(format)) return formatterFor(moment, format, foreign).format(moment.date);
  if (typeof format === "string" && format.includes("%")) return strftime(format, moment, foreign);

  const kind = options.dateOnly || moment.isDay ? "date" : "time";
  const named = FORMATS.get(format);
  const own = hasTranslations(render)
    ? ownWording(render, named?.keys[kind] ?? `${kind}.formats.${format}`, locale)
    : undefined;
  if (own !== undefined) return strftime(own, moment, foreign);
  if (named && !foreign) return fromDefault(strftime(kind === "date" ? named.date : named.time, moment));
  if (named && foreign) {
    const { dateStyle, timeStyle } = named;
    const key = `${foreign} ${kind} ${dateStyle} ${moment.timeZone}`;
    const style = kind === "date" ? { dateStyle } : { dateStyle, timeStyle };
    const formatter =
      namedFormatters.get(key) ?? namedFormatters.remember(key, formatterFor(moment, style, foreign));
    return formatter.format(moment.date);
  }
  throw invalidArgument(
    `There is no ${kind} format ${describe(format)}. Write default, short, long, a pattern such as "%-d %B", ` +
      `or a name that the translations have under ${kind}.formats.`,
  );
}

function formatterFor(
  { timeZone }: Moment,
  format: Intl.DateTimeFormatOptions,
  locale = "en-US",
): Intl.DateTimeFormat {
  try {
    return intl(Intl.DateTimeFormat, locale, { timeZone, ...format });
  } catch (error) {
    throw invalidArgument(`A time cannot be written with ${describe(format)}. ${messageOf(error)}`);
  }
}

const TIME_TAG_OPTIONS = ["format", "dateOnly", "locale", "timeZone", "datetime"];

/** The options of `timeTag`. Any others are attributes. */
export type TimeTagOptions = TimeFormatOptions & HtmlAttributes;

/**
 * Writes a `<time>` element. Without content or a block, it shows the time in the `long` format.
 *
 * @example
 * <%= timeTag(post.publishedAt, `${timeAgoInWords(post.publishedAt)} ago`, { class: "age" }) %>
 */
export function timeTag(this: View, time: TimeValue, options?: TimeTagOptions, block?: Block<[]>): Rendered;
export function timeTag(this: View, time: TimeValue, content: unknown, options?: TimeTagOptions): Rendered;
export function timeTag(this: View, time: TimeValue, ...args: unknown[]): Rendered {
  const frame = frameOf(this);
  let options: TimeTagOptions = NO_ATTRIBUTES;
  let given: unknown;
  for (const arg of args) {
    if (options === NO_ATTRIBUTES && isPlainObject(arg)) options = arg;
    else if (arg !== options) given ??= arg;
  }
  const { format = "long", dateOnly, locale, timeZone } = options;
  const moment = momentOf(time, timeZone || timeZoneOf(frame.render), "timeTag");
  const content =
    typeof given === "function"
      ? captureBlock(frame, given as Block)
      : (given ?? writeMoment(moment, { format, dateOnly, locale }, frame.render, asHtml));
  const attributes =
    options === NO_ATTRIBUTES ? "" : serializeHtmlAttributes("time", options, TIME_TAG_OPTIONS);
  if (options.datetime !== undefined && options.datetime !== null)
    return enclose(
      `<time${serializeHtmlAttribute("time", "datetime", options.datetime)}${attributes}>`,
      content,
      "</time>",
    );
  // This text has only digits and marks that need no escaping.
  const datetime = dateOnly || moment.isDay ? strftime("%F", moment) : isoMoment(moment);
  return enclose(
    `<time datetime="${datetime}${attributes === "" ? '">' : `"${attributes}>`}`,
    content,
    "</time>",
  );
}
