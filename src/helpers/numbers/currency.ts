import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { intl, type Locale } from "../i18n/locale.ts";
import { PRECISION_OPTIONS, roundAs, writeDigits } from "./digits.ts";
import { fillFormat, formatOf, type NumberHelper, numberHelper } from "./number-helper.ts";
import type { FormattedNumberOptions } from "./plain-numbers.ts";

/** The options of `numberToCurrency`. */
export interface CurrencyOptions extends FormattedNumberOptions {
  /** An ISO 4217 code such as `EUR`, which sets the unit and the precision. */
  readonly currency?: string | undefined;
  /** By default, `$`. A locale never changes it, since that would change the price. */
  readonly unit?: string | undefined;
  /** By default, a minus sign and then the format. */
  readonly negativeFormat?: string | undefined;
}

interface Style {
  readonly unit: string;
  readonly precision: number;
  readonly format: string;
  readonly negativeFormat: string;
}

const DOLLARS: Style = { unit: "$", precision: 2, format: "%u%n", negativeFormat: "-%u%n" };

const styles = new BoundedMap<Style>();

/**
 * Writes an amount of money.
 *
 * @example
 * numberToCurrency(1234.5); // "$1,234.50"
 * numberToCurrency(1234.5, { currency: "EUR", locale: "de" }); // "1.234,50 €"
 */
export const numberToCurrency: NumberHelper<CurrencyOptions> = numberHelper<CurrencyOptions>({
  name: "numberToCurrency",
  options: [...PRECISION_OPTIONS, "currency", "unit", "format", "negativeFormat"],
  write(number, options, locale) {
    const style = styleOf(options, locale);
    const rounded = roundAs(number, options, style.precision);
    const digits = writeDigits(rounded.negative ? { ...rounded, negative: false } : rounded, options, locale);
    return layOut(digits, rounded.negative, options, style);
  },
  writeOther(given, options, locale) {
    const text = given.trim();
    return layOut(text.replace(/^-/, ""), text.startsWith("-"), options, styleOf(options, locale));
  },
});

function layOut(digits: string, negative: boolean, options: CurrencyOptions, style: Style): string {
  const { format, negativeFormat = format === undefined ? style.negativeFormat : `-${format}` } = options;
  return fillFormat(
    negative ? negativeFormat : (format ?? style.format),
    digits,
    stringifyStrictly(options.unit ?? style.unit),
  );
}

function styleOf({ currency }: CurrencyOptions, { foreign }: Locale): Style {
  if (currency === undefined && foreign === undefined) return DOLLARS;
  if (currency !== undefined && !/^[a-z]{3}$/i.test(currency)) {
    throw invalidArgument(
      `${describe(currency)} is not a currency code. Write one such as "EUR", or give a symbol as the unit.`,
    );
  }
  const locale = foreign ?? "en";
  const key = currency === undefined ? locale : `${locale} ${currency}`;
  return styles.get(key) ?? styles.remember(key, askStyle(currency, locale));
}

function askStyle(currency: string | undefined, locale: string): Style {
  const formatter = intl(Intl.NumberFormat, locale, {
    style: "currency",
    currency: currency ?? "USD",
    currencyDisplay: currency === undefined ? "narrowSymbol" : "symbol",
  });
  const parts = formatter.formatToParts(1);
  return {
    unit: currency === undefined ? DOLLARS.unit : parts.find(({ type }) => type === "currency")!.value,
    precision: formatter.resolvedOptions().maximumFractionDigits ?? DOLLARS.precision,
    format: formatOf(parts),
    negativeFormat: formatOf(formatter.formatToParts(-1)),
  };
}
