import { BoundedMap } from "../../support/bounded-map.ts";
import { intl } from "../i18n/locale.ts";
import type { Decimal } from "./decimal.ts";

/** How a locale writes numbers. `Intl` is slow, so it is asked once for each shape of number. */
interface Notation {
  /** The digits from 0 to 9, or `undefined` if they are those of ASCII. */
  readonly digits: readonly string[] | undefined;
  /** The parts of a sample number in ASCII digits, by its shape: its length, its sign, and whether it has a fraction. */
  readonly layouts: Map<number, readonly Intl.NumberFormatPart[]>;
}

/** The layout of a longer number is not kept, because a request may choose the length. */
const MOST_DIGITS = 24;

const notations = new BoundedMap<Notation>({ maxEntries: 100 });

/** Writes a number with the digits of a locale, and with its marks unless others are given. */
export function writeLocalDigits(
  number: Decimal,
  locale: string,
  separator: string | undefined,
  delimiter: string | undefined,
): string {
  const notation = notations.get(locale) ?? notations.remember(locale, notationOf(locale));
  let text = "";
  let at = 0;
  for (const { type, value } of layoutOf(number, notation, locale)) {
    if (type === "integer") {
      text += spell(number.whole.slice(at, at + value.length), notation);
      at += value.length;
    } else if (type === "fraction") text += spell(number.fraction, notation);
    else if (type === "decimal") text += separator ?? value;
    else text += type === "group" ? (delimiter ?? value) : value;
  }
  return text;
}

function notationOf(locale: string): Notation {
  const format = intl(Intl.NumberFormat, locale, {});
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return { digits: digits.join("") === "0123456789" ? undefined : digits, layouts: new Map() };
}

function layoutOf(
  { negative, whole, fraction }: Decimal,
  { layouts }: Notation,
  locale: string,
): readonly Intl.NumberFormatPart[] {
  const shape = whole.length * 4 + (negative ? 2 : 0) + (fraction ? 1 : 0);
  const known = layouts.get(shape);
  if (known) return known;
  const sample = BigInt((negative ? "-" : "") + "1".repeat(whole.length));
  const layout = intl(Intl.NumberFormat, locale, { minimumFractionDigits: fraction ? 1 : 0 })
    .formatToParts(sample)
    // A digit of some scripts is two code units long.
    .map(({ type, value }) => ({ type, value: type === "integer" ? value.replace(/./gu, "1") : value }));
  if (whole.length <= MOST_DIGITS) layouts.set(shape, layout);
  return layout;
}

function spell(text: string, { digits }: Notation): string {
  if (!digits) return text;
  let spelled = "";
  for (const digit of text) spelled += digits[Number(digit)];
  return spelled;
}
