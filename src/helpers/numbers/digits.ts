import { checkCount } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Locale } from "../i18n/locale.ts";
import { type Decimal, magnitudeOf, ROUNDERS, type RoundMode, round } from "./decimal.ts";
import { writeLocalDigits } from "./local-digits.ts";

/** The options that every number helper takes. */
export interface NumberOptions {
  /** By default, the render's. */
  readonly locale?: string | undefined;
  /** What stands before the fraction. */
  readonly separator?: string | undefined;
  /** What stands between thousands. */
  readonly delimiter?: string | undefined;
  /** A delimiter goes after each match of this in the digits before the point. */
  readonly delimiterPattern?: RegExp | undefined;
  /** Whether a value that is not a number is an error. By default it is printed as it is. */
  readonly raise?: boolean | undefined;
}

/** The options of the number helpers that round. */
export interface PrecisionOptions extends NumberOptions {
  /** How many digits follow the point. With `null`, as many as the number has. */
  readonly precision?: number | null | undefined;
  /** Whether the precision counts all digits from the first that is not zero. */
  readonly significant?: boolean | undefined;
  readonly stripInsignificantZeros?: boolean | undefined;
  /** By default, `halfUp`. */
  readonly roundMode?: RoundMode | undefined;
}

export const NUMBER_OPTIONS = ["locale", "separator", "delimiter", "delimiterPattern", "raise"];
export const PRECISION_OPTIONS = [
  ...NUMBER_OPTIONS,
  "precision",
  "significant",
  "stripInsignificantZeros",
  "roundMode",
];

/** Rounds as the options say. `usual` is the precision for options that have none. */
export function roundAs(number: Decimal, options: PrecisionOptions, usual?: number): Decimal {
  const { precision = usual, significant, roundMode = "halfUp" } = options;
  if (roundMode !== "halfUp" && !Object.hasOwn(ROUNDERS, roundMode)) {
    throw invalidArgument(
      `${describe(roundMode)} is not a roundMode. Write one of ${Object.keys(ROUNDERS).join(", ")}.`,
    );
  }
  if (precision === null || precision === undefined) return number;
  checkCount(precision, "The precision", -100, 100);
  if (!significant || precision <= 0) return round(number, precision, roundMode);
  const rounded = round(number, precision - 1 - magnitudeOf(number), roundMode);
  // Rounding can add a digit, as from 9.995 to 10.00, so the result is rounded again.
  return round(rounded, precision - 1 - magnitudeOf(rounded), roundMode);
}

/** Writes a number as it is, with the marks and digits of a locale unless the options give others. */
export function writeDigits(number: Decimal, options: PrecisionOptions, { foreign }: Locale): string {
  const { negative, whole } = number;
  const fraction = options.stripInsignificantZeros ? number.fraction.replace(/0+$/, "") : number.fraction;
  const { separator, delimiter, delimiterPattern } = options;
  if (foreign !== undefined && !delimiterPattern)
    return writeLocalDigits({ negative, whole, fraction }, foreign, separator, delimiter);
  const grouped = group(whole, delimiter ?? ",", delimiterPattern);
  return (negative ? "-" : "") + grouped + (fraction && (separator ?? ".") + fraction);
}

function group(whole: string, delimiter: string, pattern: RegExp | undefined): string {
  if (delimiter === "") return whole;
  if (pattern !== undefined) {
    const everywhere = pattern.global ? pattern : new RegExp(pattern, `${pattern.flags}g`);
    return whole.replace(everywhere, (digits) => digits + delimiter);
  }
  let at = whole.length % 3 || 3;
  let grouped = whole.slice(0, at);
  for (; at < whole.length; at += 3) grouped += delimiter + whole.slice(at, at + 3);
  return grouped;
}
