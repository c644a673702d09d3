import { checkOptions } from "../../errors/check-options.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { intl, type Locale } from "../i18n/locale.ts";
import { type Decimal, halve, magnitudeOf, round, shift, toNumber } from "./decimal.ts";
import { PRECISION_OPTIONS, type PrecisionOptions, roundAs, writeDigits } from "./digits.ts";
import { fillFormat, formatOf, type NumberHelper, numberHelper } from "./number-helper.ts";
import type { FormattedNumberOptions } from "./plain-numbers.ts";

/** Powers of ten by the names that Rails gives them, largest first. */
const POWERS = {
  quadrillion: 15,
  trillion: 12,
  billion: 9,
  million: 6,
  thousand: 3,
  hundred: 2,
  ten: 1,
  unit: 0,
  deci: -1,
  centi: -2,
  mili: -3,
  micro: -6,
  nano: -9,
  pico: -12,
  femto: -15,
} as const;

/**
 * The name of a power of ten, for the units of `numberToHuman`.
 *
 * @example
 * const units: Partial<Record<PowerOfTen, string>> = { thousand: "km" };
 */
export type PowerOfTen = keyof typeof POWERS;

/** The options of `numberToHuman`. */
export interface HumanNumberOptions extends FormattedNumberOptions {
  /** The words to use, as in `{ unit: "m", thousand: "km" }`. */
  readonly units?: { readonly [Name in PowerOfTen]?: string } | undefined;
}

const POWER_NAMES = Object.keys(POWERS) as PowerOfTen[];

const ENGLISH: HumanNumberOptions["units"] & object = {
  unit: "",
  thousand: "Thousand",
  million: "Million",
  billion: "Billion",
  trillion: "Trillion",
  quadrillion: "Quadrillion",
};

const HUMAN_DEFAULTS: PrecisionOptions = {
  precision: 3,
  significant: true,
  stripInsignificantZeros: true,
  delimiter: "",
};

/**
 * Writes a large number in a few digits and a word.
 *
 * @example
 * numberToHuman(1234567); // "1.23 Million"
 */
export const numberToHuman: NumberHelper<HumanNumberOptions> = numberHelper<HumanNumberOptions>({
  name: "numberToHuman",
  options: [...PRECISION_OPTIONS, "format", "units"],
  defaults: HUMAN_DEFAULTS,
  write(number, options, locale) {
    const rounded = roundAs(number, options);
    if (!options.units && !locale.isEnglish) return inLocalWords(rounded, options, locale);
    const { units = ENGLISH, format = "%n %u" } = options;
    checkOptions(units, POWER_NAMES, "The units of numberToHuman");
    const magnitude = magnitudeOf(rounded);
    const power = POWER_NAMES.find((name) => name in units && POWERS[name] <= magnitude) ?? "unit";
    const digits = writeDigits(roundAs(shift(rounded, -POWERS[power]), options), options, locale);
    return fillFormat(format, digits, plainText(units[power])).trim();
  },
});

/** Uses the locale's own units, whose sizes differ too: Japanese counts in ten thousands. */
function inLocalWords(number: Decimal, options: HumanNumberOptions, locale: Locale): string {
  const partsFor = (value: number, numberingSystem?: string): Intl.NumberFormatPart[] =>
    intl(Intl.NumberFormat, locale.foreign!, {
      notation: "compact",
      compactDisplay: "long",
      maximumSignificantDigits: 15,
      useGrouping: false,
      numberingSystem,
    }).formatToParts(value);
  const magnitude = Math.min(Math.max(magnitudeOf(number), 0), 20);
  const shown = partsFor(10 ** magnitude, "latn").find(({ type }) => type === "integer")?.value ?? "1";
  const power = magnitude - (shown.length - 1);
  const scaled = roundAs(shift(number, -power), options);
  const parts = partsFor(Math.min(Math.abs(toNumber(shift(scaled, power))), 1e20));
  const unit = parts.flatMap(({ type, value }) => (type === "compact" ? [value] : [])).join(" ");
  const format = options.format ?? formatOf(parts);
  // Some words, such as the French "mille", stand without digits and so have no place for a sign.
  const sign = scaled.negative && !format.includes("%n") ? "-" : "";
  return sign + fillFormat(format, writeDigits(scaled, options, locale), unit).trim();
}

const UNITS = ["Bytes", "KB", "MB", "GB", "TB", "PB", "EB", "ZB"];
const INTL_UNITS = ["byte", "kilobyte", "megabyte", "gigabyte", "terabyte", "petabyte"];

/**
 * Writes a number of bytes in the largest unit that fits. Each is 1024 of the one before.
 *
 * @example
 * numberToHumanSize(1234567); // "1.18 MB"
 */
export const numberToHumanSize: NumberHelper<FormattedNumberOptions> = numberHelper<FormattedNumberOptions>({
  name: "numberToHumanSize",
  options: [...PRECISION_OPTIONS, "format"],
  defaults: HUMAN_DEFAULTS,
  write(number, options, locale) {
    const bytes = round(number, 0, "down");
    const step = Math.min(Math.floor((BigInt(bytes.whole).toString(2).length - 1) / 10), UNITS.length - 1);
    const size = step === 0 ? bytes : roundAs(halve(number, step * 10), options);
    const digits = writeDigits(size, options, locale);
    if (locale.isEnglish || step >= INTL_UNITS.length) {
      return fillFormat(options.format ?? "%n %u", digits, bytes.whole === "1" ? "Byte" : UNITS[step]);
    }
    const parts = intl(Intl.NumberFormat, locale.foreign!, {
      style: "unit",
      unit: INTL_UNITS[step],
      unitDisplay: step === 0 ? "long" : "short",
    }).formatToParts(Math.abs(toNumber(size)));
    const unit = parts.find(({ type }) => type === "unit")?.value;
    return fillFormat(options.format ?? formatOf(parts), digits, unit);
  },
});
