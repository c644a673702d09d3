import { checkOptions } from "../../errors/check-options.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { capitalize } from "../../support/inflection.ts";
import { intl, localeOf } from "../i18n/locale.ts";
import { ownWording } from "../i18n/look-up.ts";
import type { View } from "../view.ts";
import { type Distance, measureDistance } from "./measure-distance.ts";
import { momentOf, type TimeValue } from "./moment.ts";
import { timeZoneOf } from "./time-zone.ts";

/** The options of `distanceOfTimeInWords` and `timeAgoInWords`. */
export interface DistanceOptions {
  /** Whether to be more exact below a minute and a half. */
  readonly includeSeconds?: boolean | undefined;
  /** By default, the render's. */
  readonly locale?: string | undefined;
  /** Where the translations have the words. By default, `datetime.distanceInWords`. */
  readonly scope?: string | undefined;
}

/**
 * Says roughly how far apart two times are.
 *
 * @example
 * distanceOfTimeInWords("2024-01-01", "2027-07-01"); // "over 3 years"
 */
export function distanceOfTimeInWords(
  this: View,
  from: TimeValue,
  to: TimeValue = 0,
  options: DistanceOptions = {},
): string {
  return inWords(this, [from, to], options, "distanceOfTimeInWords");
}

/**
 * Says roughly how far a time is from now.
 *
 * @example
 * <%= timeAgoInWords(comment.createdAt) %> ago
 */
export function timeAgoInWords(this: View, time: TimeValue, options: DistanceOptions = {}): string {
  return inWords(this, [time, Date.now()], options, "timeAgoInWords");
}

function inWords(view: View, times: readonly unknown[], options: DistanceOptions, owner: string): string {
  checkOptions(options, ["includeSeconds", "locale", "scope"], owner);
  const { render } = frameOf(view);
  const { includeSeconds = false, scope = "datetime.distanceInWords" } = options;
  const [from, to] = times.map((time) => momentOf(time, timeZoneOf(render), owner).date);
  const distance = measureDistance(from!, to!, includeSeconds);
  const locale = localeOf(options.locale ?? render.locale);
  const translated = ownWording(render, `${scope}.${keyOf(distance)}`, locale, distance.count);
  return translated ?? (locale.isEnglish ? inEnglish(distance) : inLanguage(distance, locale.foreign!));
}

/** Rails's keys in camel case, such as `aboutXHours`. */
function keyOf({ qualifier, unit }: Distance): string {
  if (qualifier === "half") return "halfAMinute";
  return `${qualifier}${qualifier ? "X" : "x"}${capitalize(unit)}s`;
}

function inEnglish({ qualifier, count, unit }: Distance): string {
  if (qualifier === "half") return "half a minute";
  if (qualifier === "lessThan") return count === 1 ? `less than a ${unit}` : `less than ${count} ${unit}s`;
  return `${qualifier} ${count} ${unit}${count === 1 ? "" : "s"}`.trimStart();
}

/** `Intl` has the units in every language, but no words for "about" or "less than". */
function inLanguage({ qualifier, count, unit }: Distance, locale: string): string {
  const amount = intl(Intl.NumberFormat, locale, { style: "unit", unit, unitDisplay: "long" }).format(count);
  return qualifier === "lessThan" ? `< ${amount}` : qualifier === "over" ? `> ${amount}` : amount;
}
