import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { parseDecimal } from "./decimal.ts";

/** The options of `numberToPhone`. */
export interface PhoneOptions {
  /** Whether the area code stands in parentheses. */
  readonly areaCode?: boolean | undefined;
  /** By default, `-`. */
  readonly delimiter?: string | undefined;
  readonly extension?: string | number | null | undefined;
  readonly countryCode?: string | number | null | undefined;
  /** A pattern with three groups, for numbers that are not split as 3, 3 and 4 digits. */
  readonly pattern?: RegExp | undefined;
  /** Whether a value that is not a number is an error. */
  readonly raise?: boolean | undefined;
}

/**
 * Writes a telephone number, by default as in the United States.
 *
 * @example
 * numberToPhone(1235551234, { areaCode: true }); // "(123) 555-1234"
 */
export function numberToPhone(number: number | bigint | string, options?: PhoneOptions): string;
export function numberToPhone(number: unknown, options?: PhoneOptions): string | undefined;
export function numberToPhone(number: unknown, options: PhoneOptions = {}): string | undefined {
  checkOptions(
    options,
    ["areaCode", "delimiter", "extension", "countryCode", "pattern", "raise"],
    "numberToPhone",
  );
  if (number === null || number === undefined) return undefined;
  if (options.raise && !parseDecimal(number)) {
    throw invalidArgument(`numberToPhone needs a number, but got ${describe(number)}.`);
  }
  const {
    areaCode,
    delimiter = "-",
    pattern = areaCode ? /(\d{1,3})(\d{3})(\d{4})$/ : /(\d{0,3})(\d{3})(\d{4})$/,
  } = options;
  const local = plainText(number)
    .trim()
    .replace(pattern, (_match, area: string, exchange: string, line: string) => {
      const start = areaCode ? `(${area}) ` : area && area + delimiter;
      return start + exchange + delimiter + line;
    });
  const country = plainText(options.countryCode).trim();
  const extension = plainText(options.extension).trim();
  return (country && `+${country}${delimiter}`) + local + (extension && ` x ${extension}`);
}
