import { memoize } from "../../support/memoize.ts";
import type { Clock } from "./clock.ts";
import { type Directive, directiveFor, twoDigitsAfter, writeOffset } from "./directives.ts";
import { clockOf, type Moment } from "./moment.ts";

/** A pattern as its fixed text and its directives. */
type Pattern = readonly (string | Directive)[];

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

const patternOf = memoize(parse, { maxEntries: 200, maxKeyLength: 200 });

/** Fills in a pattern such as `%-d %B %Y`. A directive that is not known stays as it is. */
export function strftime(pattern: string, moment: Moment, locale = "en-US"): string {
  return write(patternOf(pattern), clockOf(moment), moment, locale);
}

function write(pattern: Pattern, clock: Clock, moment: Moment, locale: string): string {
  let text = "";
  for (const part of pattern) text += typeof part === "string" ? part : part(clock, moment, locale);
  return text;
}

function parse(pattern: string): Pattern {
  const hasDay = /%[-_0]?[de]/.test(pattern);
  const parts: (string | Directive)[] = [];
  let text = "";
  for (const [at, piece] of pattern.split(/(%[-_0^:]?[a-zA-Z%])/).entries()) {
    const own = at % 2 === 1 && partsOf(text, piece.slice(1, -1), piece.slice(-1), hasDay);
    if (own) parts.push(...own);
    text = own ? "" : text + piece;
  }
  return [...parts, text].filter((part) => part !== "");
}

/** The parts for a directive and the fixed text before it, or `undefined` if the directive is not known. */
function partsOf(before: string, flag: string, letter: string, hasDay: boolean): Pattern | undefined {
  const joined = flag === "" ? twoDigitsAfter(before, letter) : undefined;
  if (joined) return [joined];
  const shorthand = SHORTHANDS[letter];
  if (shorthand && flag !== "^" && !before.includes("%")) return parse(before + shorthand);
  const directive = directiveFor(letter, flag, hasDay);
  const parts = shorthand ? parse(shorthand) : directive && [directive];
  if (!parts || flag !== "^") return parts && [before, ...parts];
  return [before, (clock, moment, locale) => write(parts, clock, moment, locale).toLocaleUpperCase(locale)];
}

const [DASH, COLON, T, ZERO] = [45, 58, 84, 48];
const tens = (value: number): number => ZERO + ((value / 10) | 0);
const ones = (value: number): number => ZERO + (value % 10);

/** A time in ISO 8601, to the second. It is made from its characters, which is faster than joining its fields. */
export function isoMoment(moment: Moment): string {
  const { year, month, day, hour, minute, second, offset } = clockOf(moment);
  const zone = moment.timeZone === "UTC" ? "Z" : writeOffset(offset, ":");
  if (year < 0 || year > 9999) return strftime("%FT%T", moment) + zone;
  const century = (year / 100) | 0;
  // biome-ignore format: a line for the day and a line for the time
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), DASH, tens(month), ones(month), DASH, tens(day), ones(day),
    T, tens(hour), ones(hour), COLON, tens(minute), ones(minute), COLON, tens(second), ones(second),
  ) + zone;
}
