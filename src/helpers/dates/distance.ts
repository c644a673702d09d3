import { checkOptions } from "../../errors/check-options.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { capitalize } from "../../support/inflection.ts";
import { intl, localeOf } from "../i18n/locale.ts";
import { hasTranslations, ownWording } from "../i18n/look-up.ts";
import type { View } from "../view.ts";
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
  const translated = hasTranslations(render)
    ? ownWording(render, `${scope}.${keyOf(distance)}`, locale, distance.count)
    : undefined;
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
  return `${qualifier && `${qualifier} `}${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** `Intl` has the units in every language, but no words for "about" or "less than". */
function inLanguage({ qualifier, count, unit }: Distance, locale: string): string {
  const amount = intl(Intl.NumberFormat, locale, { style: "unit", unit, unitDisplay: "long" }).format(count);
  return qualifier === "lessThan" ? `< ${amount}` : qualifier === "over" ? `> ${amount}` : amount;
}

/** An approximate span of time, such as "about 2 hours". */
interface Distance {
  readonly qualifier: "" | "lessThan" | "half" | "about" | "over" | "almost";
  readonly count: number;
  readonly unit: "second" | "minute" | "hour" | "day" | "month" | "year";
}

// In minutes.
const HOUR = 60;
const DAY = 24 * HOUR;
const MONTH = 30 * DAY;
const YEAR = 365 * DAY;

const distance = (qualifier: Distance["qualifier"], count: number, unit: Distance["unit"]): Distance => ({
  qualifier,
  count: Math.round(count),
  unit,
});

/** Rounds the time between two dates with the same thresholds as Rails. */
function measureDistance(one: Date, other: Date, includeSeconds: boolean): Distance {
  const [from, to] = one.getTime() < other.getTime() ? [one, other] : [other, one];
  const seconds = (to.getTime() - from.getTime()) / 1000;
  const minutes = Math.round(seconds / 60);
  if (minutes <= 1 && includeSeconds) return inSeconds(Math.round(seconds));
  if (minutes === 0) return distance("lessThan", 1, "minute");
  if (minutes < 45) return distance("", minutes, "minute");
  if (minutes < DAY) return distance("about", minutes / HOUR, "hour");
  if (minutes < 42 * HOUR) return distance("", 1, "day");
  if (minutes < MONTH) return distance("", minutes / DAY, "day");
  if (minutes < YEAR) return distance(minutes < 2 * MONTH ? "about" : "", minutes / MONTH, "month");
  return inYears(minutes - leapDaysBetween(from, to) * DAY);
}

function inSeconds(seconds: number): Distance {
  const bound = [5, 10, 20].find((each) => seconds < each);
  if (bound) return distance("lessThan", bound, "second");
  if (seconds < 40) return distance("half", 30, "second");
  return distance(seconds < 60 ? "lessThan" : "", 1, "minute");
}

function inYears(minutes: number): Distance {
  const years = Math.floor(minutes / YEAR);
  const rest = minutes % YEAR;
  if (rest < YEAR / 4) return distance("about", years, "year");
  return rest < (YEAR * 3) / 4 ? distance("over", years, "year") : distance("almost", years + 1, "year");
}

function leapDaysBetween(from: Date, to: Date): number {
  const leapDaysBefore = (date: Date): number => {
    const year = date.getUTCFullYear() - (date.getUTCMonth() < 2 ? 1 : 0);
    return Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  };
  return leapDaysBefore(to) - leapDaysBefore(from);
}
