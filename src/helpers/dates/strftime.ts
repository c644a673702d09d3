import { BoundedMap } from "../../support/bounded-map.ts";
import { type Clock, clockAt } from "./clock.ts";
import { type Directive, directiveFor } from "./directives.ts";
import type { Moment } from "./moment.ts";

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

const patterns = new BoundedMap<Pattern>({ maxEntries: 200, maxKeyLength: 200 });

/** Fills in a pattern such as `%-d %B %Y`. A directive that is not known stays as it is. */
export function strftime(pattern: string, moment: Moment, locale = "en-US"): string {
  const parsed = patterns.get(pattern) ?? patterns.remember(pattern, parse(pattern));
  return write(parsed, clockAt(moment.date, moment.timeZone), moment, locale);
}

function write(pattern: Pattern, clock: Clock, moment: Moment, locale: string): string {
  let text = "";
  for (const part of pattern) text += typeof part === "string" ? part : part(clock, moment, locale);
  return text;
}

function parse(pattern: string): Pattern {
  const hasDay = /%[-_0]?[de]/.test(pattern);
  return pattern.split(/(%[-_0^:]?[a-zA-Z%])/).flatMap((piece, at): Pattern => {
    if (at % 2 === 0) return piece === "" ? [] : [piece];
    const [flag, letter] = [piece.slice(1, -1), piece.slice(-1)];
    const shorthand = SHORTHANDS[letter];
    const directive = directiveFor(letter, flag, hasDay);
    const parts = shorthand ? parse(shorthand) : directive && [directive];
    if (!parts || flag !== "^") return parts ?? [piece];
    return [(clock, moment, locale) => write(parts, clock, moment, locale).toLocaleUpperCase(locale)];
  });
}
