import { memoize } from "../../support/memoize.ts";
import { intl } from "../i18n/locale.ts";
import type { Clock } from "./clock.ts";
import type { Moment } from "./moment.ts";
import { DAY } from "./time-zone.ts";

/** Writes one field of a time, as `%d` or `%B` does. */
export type Directive = (clock: Clock, moment: Moment, locale: string) => string;

/** How to get a number, its width, and what it is padded with. */
type Padded = readonly [read: (clock: Clock, moment: Moment) => number, width: number, pad?: string];

const NUMBERS: Readonly<Record<string, Padded>> = {
  Y: [({ year }) => year, 4],
  C: [({ year }) => Math.floor(year / 100), 2],
  y: [({ year }) => year % 100, 2],
  m: [({ month }) => month, 2],
  d: [({ day }) => day, 2],
  e: [({ day }) => day, 2, " "],
  j: [({ epochDay }) => dayOfYear(new Date(epochDay * DAY)), 3],
  H: [({ hour }) => hour, 2],
  k: [({ hour }) => hour, 2, " "],
  I: [({ hour }) => hour % 12 || 12, 2],
  l: [({ hour }) => hour % 12 || 12, 2, " "],
  M: [({ minute }) => minute, 2],
  S: [({ second }) => second, 2],
  L: [({ millisecond }) => millisecond, 3],
  u: [(clock) => weekdayOf(clock) || 7, 1],
  w: [weekdayOf, 1],
  G: [(clock) => thursdayOf(clock).getUTCFullYear(), 4],
  V: [(clock) => Math.ceil(dayOfYear(thursdayOf(clock)) / 7), 2],
  s: [(_clock, { date }) => Math.floor(date.getTime() / 1000), 1],
};

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, "0"));

const MONTHS = { B: monthName("long", false), b: monthName("short", false) };
const MONTHS_WITH_DAY = { B: monthName("long", true), b: monthName("short", true) };

const WORDS: Readonly<Record<string, Directive>> = {
  A: named(weekdayOf, (moment, locale) => partOf("weekday", { weekday: "long" }, moment, locale)),
  a: named(weekdayOf, (moment, locale) => partOf("weekday", { weekday: "short" }, moment, locale)),
  p: dayPeriod((name) => name.toUpperCase()),
  P: dayPeriod((name) => name.toLowerCase()),
  Z: (_clock, moment, locale) => partOf("timeZoneName", { timeZoneName: "short" }, moment, locale),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

/** The directive for a letter and its flag, if there is one. `hasDay` says whether the pattern shows the day. */
export function directiveFor(letter: string, flag: string, hasDay: boolean): Directive | undefined {
  if (letter === "z") return ({ offset }) => writeOffset(offset, flag === ":" ? ":" : "");
  if (letter === "B" || letter === "b") return (hasDay ? MONTHS_WITH_DAY : MONTHS)[letter];
  const number = NUMBERS[letter];
  if (!number) return WORDS[letter];
  const [read, usualWidth, usualPad = "0"] = number;
  const width = flag === "-" ? 0 : usualWidth;
  const pad = flag === "_" ? " " : flag === "0" ? "0" : usualPad;
  if (width === 2 && pad === "0") return (clock, moment) => twoDigits(read(clock, moment));
  return (clock, moment) => {
    const digits = `${read(clock, moment)}`;
    return digits.length < width ? digits.padStart(width, pad) : digits;
  };
}

/** The marks that usually stand before two digits, each with every pair of digits after it. */
const AFTER_MARKS = new Map([" ", "-", "/", ".", ":"].map((mark) => [mark, [] as string[]]));

/** One directive for a mark and a number of two digits, such as `:%M`, which saves a concatenation. */
export function twoDigitsAfter(mark: string, letter: string): Directive | undefined {
  const texts = AFTER_MARKS.get(mark);
  if (!texts || !"mdHIMS".includes(letter)) return undefined;
  const [read] = NUMBERS[letter]!;
  if (texts.length === 0) texts.push(...TWO_DIGITS.map((digits) => mark + digits));
  return (clock, moment) => texts[read(clock, moment)]!;
}

function twoDigits(value: number): string {
  return TWO_DIGITS[value] ?? String(value);
}

export function writeOffset(seconds: number, colon: string): string {
  const minutes = Math.floor(Math.abs(seconds) / 60);
  return (seconds < 0 ? "-" : "+") + twoDigits(Math.floor(minutes / 60)) + colon + twoDigits(minutes % 60);
}

/** Sunday is 0. The first day of 1970 was a Thursday. */
function weekdayOf({ epochDay }: Clock): number {
  return ((epochDay % 7) + 11) % 7;
}

/** The Thursday of a week decides which year the week is in. */
function thursdayOf(clock: Clock): Date {
  return new Date((clock.epochDay + 4 - (weekdayOf(clock) || 7)) * DAY);
}

function dayOfYear(day: Date): number {
  return (day.getTime() - new Date(day).setUTCMonth(0, 1)) / DAY + 1;
}

/** A name that depends only on the locale and on one field of the clock, so `Intl` is asked once for each. */
function named(
  fieldOf: (clock: Clock) => number,
  ask: (moment: Moment, locale: string) => string,
): Directive {
  const namesIn = memoize((): string[] => []);
  return (clock, moment, locale) => {
    const names = namesIn(locale);
    const field = fieldOf(clock);
    names[field] ??= ask(moment, locale);
    return names[field];
  };
}

function monthName(month: "long" | "short", hasDay: boolean): Directive {
  return named(
    (clock) => clock.month,
    (moment, locale) => {
      // Many languages inflect a month that stands with a day, and some write it there as a bare number.
      const name = hasDay ? partOf("month", { month, day: "numeric" }, moment, locale) : "";
      return /\p{L}/u.test(name) ? name : formatterFor({ month }, moment, locale).format(moment.date);
    },
  );
}

function dayPeriod(changeCase: (name: string) => string): Directive {
  return named(
    ({ hour }) => hour,
    (moment, locale) => changeCase(partOf("dayPeriod", { hour: "numeric", hour12: true }, moment, locale)),
  );
}

function partOf(
  type: Intl.DateTimeFormatPartTypes,
  options: Intl.DateTimeFormatOptions,
  moment: Moment,
  locale: string,
): string {
  const parts = formatterFor(options, moment, locale).formatToParts(moment.date);
  return parts.find((part) => part.type === type)?.value ?? "";
}

function formatterFor(
  options: Intl.DateTimeFormatOptions,
  { timeZone }: Moment,
  locale: string,
): Intl.DateTimeFormat {
  return intl(Intl.DateTimeFormat, locale, { ...options, timeZone, calendar: "gregory" });
}
