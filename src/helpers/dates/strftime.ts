import { intl } from "../i18n/locale.ts";
import type { Moment } from "./moment.ts";
import { DAY, offsetOf } from "./time-zone.ts";

/** A number, its width, and what it is padded with. */
type Padded = readonly [value: number, width: number, pad?: string];

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

/** Fills in a pattern such as `%-d %B %Y`. A directive that is not known stays as it is. */
export function strftime(pattern: string, moment: Moment, locale = "en-US"): string {
  const offset = offsetOf(moment.date, moment.timeZone);
  const clock = new Date(moment.date.getTime() + offset * 1000);
  const hasDay = /%[-_0]?[de]/.test(pattern);
  return pattern.replace(/%([-_0^:]?)([a-zA-Z%])/g, (directive, flag: string, letter: string) => {
    if (letter === "z") return writeOffset(offset, flag === ":" ? ":" : "");
    const number =
      letter === "s" ? ([Math.floor(moment.date.getTime() / 1000), 1] as Padded) : numberFor(letter, clock);
    if (number) {
      const [value, width, pad = "0"] = number;
      return String(value).padStart(flag === "-" ? 0 : width, flag === "_" ? " " : flag === "0" ? "0" : pad);
    }
    const shorthand = SHORTHANDS[letter];
    const word = shorthand ? strftime(shorthand, moment, locale) : wordFor(letter, moment, locale, hasDay);
    return (flag === "^" ? word?.toLocaleUpperCase(locale) : word) ?? directive;
  });
}

function writeOffset(seconds: number, colon: string): string {
  const minutes = Math.floor(Math.abs(seconds) / 60);
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return (seconds < 0 ? "-" : "+") + twoDigits(minutes / 60) + colon + twoDigits(minutes % 60);
}

/** `clock` shows the local time in its UTC fields. */
function numberFor(letter: string, clock: Date): Padded | undefined {
  const year = clock.getUTCFullYear();
  const hour = clock.getUTCHours();
  const weekday = clock.getUTCDay();
  // The Thursday of a week decides which year the week is in.
  const thursday = (): Date => new Date(clock.getTime() + (4 - (weekday || 7)) * DAY);
  // biome-ignore format: a table
  switch (letter) {
    case "Y": return [year, 4];
    case "C": return [Math.floor(year / 100), 2];
    case "y": return [year % 100, 2];
    case "m": return [clock.getUTCMonth() + 1, 2];
    case "d": return [clock.getUTCDate(), 2];
    case "e": return [clock.getUTCDate(), 2, " "];
    case "j": return [dayOfYear(clock), 3];
    case "H": return [hour, 2];
    case "k": return [hour, 2, " "];
    case "I": return [hour % 12 || 12, 2];
    case "l": return [hour % 12 || 12, 2, " "];
    case "M": return [clock.getUTCMinutes(), 2];
    case "S": return [clock.getUTCSeconds(), 2];
    case "L": return [clock.getUTCMilliseconds(), 3];
    case "u": return [weekday || 7, 1];
    case "w": return [weekday, 1];
    case "G": return [thursday().getUTCFullYear(), 4];
    case "V": return [Math.ceil(dayOfYear(thursday()) / 7), 2];
    default: return undefined;
  }
}

function dayOfYear(clock: Date): number {
  return (clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY + 1;
}

function wordFor(
  letter: string,
  { date, timeZone }: Moment,
  locale: string,
  hasDay: boolean,
): string | undefined {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    intl(Intl.DateTimeFormat, locale, { ...options, timeZone, calendar: "gregory" });
  const part = (type: Intl.DateTimeFormatPartTypes, options: Intl.DateTimeFormatOptions): string =>
    formatter(options)
      .formatToParts(date)
      .find((each) => each.type === type)?.value ?? "";
  const monthName = (month: "long" | "short"): string => {
    // Many languages inflect a month that stands with a day, and some write it there as a bare number.
    const name = hasDay ? part("month", { month, day: "numeric" }) : "";
    return /\p{L}/u.test(name) ? name : formatter({ month }).format(date);
  };
  // biome-ignore format: a table
  switch (letter) {
    case "A": return part("weekday", { weekday: "long" });
    case "a": return part("weekday", { weekday: "short" });
    case "B": return monthName("long");
    case "b": return monthName("short");
    case "p": return part("dayPeriod", { hour: "numeric", hour12: true }).toUpperCase();
    case "P": return part("dayPeriod", { hour: "numeric", hour12: true }).toLowerCase();
    case "Z": return part("timeZoneName", { timeZoneName: "short" });
    case "n": return "\n";
    case "t": return "\t";
    case "%": return "%";
    default: return undefined;
  }
}
