import { checkCount } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { intl, type Locale } from "../i18n/locale.ts";
import { type Decimal, magnitudeOf, partsOf, ROUNDERS, type RoundMode, round } from "./decimal.ts";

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

export function roundAs(number: Decimal, options: PrecisionOptions): Decimal {
  const { precision, significant, roundMode = "halfUp" } = options;
  if (!Object.hasOwn(ROUNDERS, roundMode)) {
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
  const [whole, places] = partsOf(number);
  const fraction = options.stripInsignificantZeros ? places.replace(/0+$/, "") : places;
  const { separator, delimiter, delimiterPattern } = options;
  if (foreign === undefined || delimiterPattern) {
    const grouped = group(whole, delimiter ?? ",", delimiterPattern);
    return (number.negative ? "-" : "") + grouped + (fraction && (separator ?? ".") + fraction);
  }

  const format = intl(Intl.NumberFormat, foreign, { minimumFractionDigits: fraction ? 1 : 0 });
  const localize = (digits: string): string =>
    digits.replace(/\d/g, (digit) => intl(Intl.NumberFormat, foreign, {}).format(Number(digit)));
  let text = "";
  // Intl formats the integer part. Its one fraction digit is a placeholder for the exact fraction.
  for (const { type, value } of format.formatToParts(signed(number.negative, whole))) {
    if (type === "fraction") text += localize(fraction);
    else if (type === "decimal") text += separator ?? value;
    else text += type === "group" ? (delimiter ?? value) : value;
  }
  return text;
}

/** A bigint has no negative zero, which -0.5 needs for its sign. */
function signed(negative: boolean, whole: string): bigint | number {
  if (!negative) return BigInt(whole);
  return whole === "0" ? -0 : -BigInt(whole);
}

function group(whole: string, delimiter: string, pattern = /\d(?=(?:\d{3})+$)/g): string {
  if (delimiter === "") return whole;
  const everywhere = pattern.global ? pattern : new RegExp(pattern, `${pattern.flags}g`);
  return whole.replace(everywhere, (digits) => digits + delimiter);
}
