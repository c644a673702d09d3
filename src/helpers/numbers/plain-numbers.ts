import { memoize } from "../../support/memoize.ts";
import { intl, type Locale } from "../i18n/locale.ts";
import {
  NUMBER_OPTIONS,
  type NumberOptions,
  PRECISION_OPTIONS,
  type PrecisionOptions,
  roundAs,
  writeDigits,
} from "./digits.ts";
import { fillFormat, formatOf, type NumberHelper, numberHelper } from "./number-helper.ts";

/** The options of `numberToPercentage` and `numberToHumanSize`. */
export interface FormattedNumberOptions extends PrecisionOptions {
  /** Text in which `%n` stands for the number, and `%u` for its unit if it has one. */
  readonly format?: string | undefined;
}

/**
 * Groups the digits of a number in thousands.
 *
 * @example
 * numberWithDelimiter(12345678.05); // "12,345,678.05"
 */
export const numberWithDelimiter: NumberHelper<NumberOptions> = numberHelper<NumberOptions>({
  name: "numberWithDelimiter",
  options: NUMBER_OPTIONS,
  write: writeDigits,
});

/**
 * Rounds a number, by default to three places.
 *
 * @example
 * numberWithPrecision(1.005, { precision: 2 }); // "1.01"
 */
export const numberWithPrecision: NumberHelper<PrecisionOptions> = numberHelper<PrecisionOptions>({
  name: "numberWithPrecision",
  options: PRECISION_OPTIONS,
  defaults: { precision: 3, delimiter: "" },
  write: (number, options, locale) => writeDigits(roundAs(number, options), options, locale),
});

/**
 * Writes a number with a percent sign. It is not multiplied by 100.
 *
 * @example
 * numberToPercentage(99.5, { precision: 1 }); // "99.5%"
 */
export const numberToPercentage: NumberHelper<FormattedNumberOptions> = numberHelper<FormattedNumberOptions>({
  name: "numberToPercentage",
  options: [...PRECISION_OPTIONS, "format"],
  defaults: { precision: 3, delimiter: "" },
  write: (number, options, locale) =>
    asPercent(writeDigits(roundAs(number, options), options, locale), options, locale),
  writeOther: asPercent,
});

function asPercent(digits: string, { format }: FormattedNumberOptions, { foreign }: Locale): string {
  return fillFormat(format ?? (foreign ? percentFormatOf(foreign) : "%n%"), digits);
}

const percentFormatOf = memoize((locale) =>
  formatOf(intl(Intl.NumberFormat, locale, { style: "percent" }).formatToParts(1)),
);
