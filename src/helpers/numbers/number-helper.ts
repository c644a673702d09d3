import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { Markup } from "../../output/markup.ts";
import { memoize } from "../../support/memoize.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { type Locale, localeOf } from "../i18n/locale.ts";
import type { View } from "../view.ts";
import { type Decimal, parseDecimal } from "./decimal.ts";
import type { NumberOptions } from "./digits.ts";

/** The options that are printed, and so may be markup. */
const PRINTED = ["separator", "delimiter", "unit", "format", "negativeFormat"] as const;

/**
 * The options of a number helper, where those that are printed may be markup.
 *
 * @example
 * const euros: WithMarkup<CurrencyOptions> = { unit: raw("&euro;") };
 */
export type WithMarkup<Options> = {
  [Name in keyof Options]: Options[Name] | (Name extends (typeof PRINTED)[number] ? Markup : never);
};

/**
 * Gives a string, or `undefined` for `null`. If an option is markup, so is the result.
 *
 * @example
 * const money: NumberHelper<CurrencyOptions> = view.numberToCurrency;
 */
export interface NumberHelper<Options> {
  (this: View, number: number | bigint | string | object, options?: Options): string;
  (this: View, number: unknown, options?: Options): string | undefined;
  (this: View, number: unknown, options: WithMarkup<Options>): string | Markup | undefined;
}

interface Definition<Options> {
  readonly name: string;
  readonly options: readonly string[];
  readonly defaults?: Options;
  write(number: Decimal, options: Options, locale: Locale): string;
  /** Writes a value that is not a number. By default it stays as it is. */
  writeOther?(text: string, options: Options, locale: Locale): string;
}

/** Makes a number helper. It handles the options, the locale, and values that are not numbers. */
export function numberHelper<Options extends NumberOptions>(
  definition: Definition<Options>,
): NumberHelper<Options> {
  const { name, defaults = {} as Options, write, writeOther = (text) => text } = definition;
  return function (this: View | undefined, value: unknown, given?: object): string | Markup | undefined {
    if (given !== undefined) checkOptions(given, definition.options, name);
    if (value === null || value === undefined) return undefined;
    const isMarkup = given !== undefined && Object.values(given).some((option) => option instanceof Markup);
    const options = given === undefined ? defaults : withGiven(defaults, given, isMarkup);
    const locale = localeOf(options.locale ?? this?.locale);
    const number = parseDecimal(value);
    if (!number && options.raise)
      throw invalidArgument(`${name} needs a number, but got ${describe(value)}.`);
    const text = number
      ? write(number, options, locale)
      : writeOther(isMarkup ? escapeHtml(plainText(value)) : plainText(value), options, locale);
    return isMarkup ? new Markup(text, "html") : text;
  } as NumberHelper<Options>;
}

function withGiven<Options>(defaults: Options, given: object, isMarkup: boolean): Options {
  const options = Object.assign({}, defaults) as Record<string, unknown>;
  for (const key of Object.keys(given)) {
    const option = (given as Record<string, unknown>)[key];
    if (option !== undefined) options[key] = isMarkup ? toHtml(key, option) : option;
  }
  return options as Options;
}

function toHtml(key: string, option: unknown): unknown {
  if (option instanceof Markup && option.kind !== "text") return option.text;
  if (isPlainObject(option)) {
    return Object.fromEntries(Object.entries(option).map(([name, each]) => [name, toHtml("unit", each)]));
  }
  return PRINTED.some((name) => name === key) ? escapeHtml(plainText(option)) : option;
}

const piecesOf = memoize((format) => format.split(/(%[nu])/).filter(Boolean));

/** Puts a number and its unit in the places of `%n` and `%u`. */
export function fillFormat(format: string, number: string, unit = "%u"): string {
  let text = "";
  for (const piece of piecesOf(format)) text += piece === "%n" ? number : piece === "%u" ? unit : piece;
  return text;
}

/** How `Intl` lays a number out, as a format with `%n` for the digits and `%u` for a currency. */
export function formatOf(parts: readonly Intl.NumberFormatPart[]): string {
  const placeOf = ({ type, value }: Intl.NumberFormatPart): string => {
    if (type === "currency") return "%u";
    return ["integer", "group", "decimal", "fraction"].includes(type) ? "%n" : value;
  };
  return parts
    .map(placeOf)
    .join("")
    .replace(/(?:%n)+/, "%n");
}
