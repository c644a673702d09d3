import { checkOptions } from "../../errors/check-options.ts";
import { describe, messageOf } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import type { Render } from "../../rendering/render.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { intl, localeOf } from "../i18n/locale.ts";
import { ownWording } from "../i18n/look-up.ts";
import { contentElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { type Moment, momentOf, type TimeValue } from "./moment.ts";
import { strftime } from "./strftime.ts";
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
}

const FORMATS = new Map<unknown, NamedFormat>([
  ["default", { date: "%F", time: "%a, %d %b %Y %T %z", dateStyle: "medium", timeStyle: "medium" }],
  ["short", { date: "%b %d", time: "%d %b %R", dateStyle: "short", timeStyle: "short" }],
  ["long", { date: "%B %d, %Y", time: "%B %d, %Y %R", dateStyle: "long", timeStyle: "short" }],
]);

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
  checkOptions(options, ["format", "dateOnly", "locale", "timeZone", "default"], "l");
  if ((time === null || time === undefined) && options.default !== undefined) return options.default;
  const { render } = frameOf(this);
  return writeMoment(momentOf(time, options.timeZone || timeZoneOf(render), "l"), options, render);
}

function writeMoment(moment: Moment, options: TimeFormatOptions, render: Render): string {
  const { format = "default" } = options;
  const locale = localeOf(options.locale ?? render.locale);
  const { foreign } = locale;
  if (isPlainObject(format)) return writeWithIntl(moment, format, foreign);
  if (typeof format === "string" && format.includes("%")) return strftime(format, moment, foreign);

  const kind = options.dateOnly || moment.isDay ? "date" : "time";
  const named = FORMATS.get(format);
  const pattern =
    ownWording(render, `${kind}.formats.${format}`, locale) ?? (foreign ? undefined : named?.[kind]);
  if (pattern !== undefined) return strftime(pattern, moment, foreign);
  if (named) {
    const { dateStyle, timeStyle } = named;
    return writeWithIntl(moment, kind === "date" ? { dateStyle } : { dateStyle, timeStyle }, foreign);
  }
  throw invalidArgument(
    `There is no ${kind} format ${describe(format)}. Write default, short, long, a pattern such as "%-d %B", ` +
      `or a name that the translations have under ${kind}.formats.`,
  );
}

function writeWithIntl(
  { date, timeZone }: Moment,
  format: Intl.DateTimeFormatOptions,
  locale = "en-US",
): string {
  try {
    return intl(Intl.DateTimeFormat, locale, { timeZone, ...format }).format(date);
  } catch (error) {
    throw invalidArgument(`A time cannot be written with ${describe(format)}. ${messageOf(error)}`);
  }
}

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
  const options: TimeTagOptions = args.find(isPlainObject) ?? {};
  const { format = "long", dateOnly, locale, timeZone, datetime, ...attributes } = options;
  const moment = momentOf(time, timeZone || timeZoneOf(frame.render), "timeTag");
  const given = args.find((arg) => arg !== options && arg !== null && arg !== undefined);
  const content =
    typeof given === "function"
      ? captureBlock(frame, given as Block)
      : (given ?? writeMoment(moment, { format, dateOnly, locale }, frame.render));
  const pattern = dateOnly || moment.isDay ? "%F" : moment.timeZone === "UTC" ? "%FT%TZ" : "%FT%T%:z";
  return contentElement("time", content, { datetime: datetime ?? strftime(pattern, moment), ...attributes });
}
