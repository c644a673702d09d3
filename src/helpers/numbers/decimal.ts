import { plainText } from "../../escaping/html/trust.ts";

/** An exact decimal number, as the digits on each side of its point. Text is much faster to round than a bigint. */
export interface Decimal {
  /** Zero is never negative. */
  readonly negative: boolean;
  /** It has no leading zeros, unless it is `0`. */
  readonly whole: string;
  /** Its trailing zeros count: they are printed. */
  readonly fraction: string;
}

/**
 * Which way a number goes when it is rounded. `up` is away from zero.
 *
 * @example
 * const roundMode: RoundMode = "halfEven";
 */
export type RoundMode = "halfUp" | "halfDown" | "halfEven" | "up" | "down" | "ceiling" | "floor";

/** Decides whether to round away from zero. `half` compares the remainder with one half. */
type Rounder = (half: number, isOdd: boolean, negative: boolean) => boolean;

export const ROUNDERS: Readonly<Record<RoundMode, Rounder>> = {
  halfUp: (half) => half >= 0,
  halfDown: (half) => half > 0,
  halfEven: (half, isOdd) => half > 0 || (half === 0 && isOdd),
  up: () => true,
  down: () => false,
  ceiling: (_half, _isOdd, negative) => !negative,
  floor: (_half, _isOdd, negative) => negative,
};

/** The length and the exponent are bounded, since `1e999999999` may come from a request. */
const NUMBER = /^([+-]?)(?=\.?\d)(\d{0,1000})(?:\.(\d{1,1000}))?(?:e([+-]?\d{1,3}))?$/i;

const NOT_ZERO = /[1-9]/;

/** Reads a number, a bigint, a string, or an object such as a database's decimal. */
export function parseDecimal(value: unknown): Decimal | undefined {
  if (typeof value === "number" && hasNoExponent(Math.abs(value)))
    return fromNumber(value < 0, Math.abs(value));
  const match = Array.isArray(value) ? null : NUMBER.exec(plainText(value).trim());
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = 0] = match;
  return shift(decimal(sign === "-", whole, fraction), Number(exponent));
}

/** The fractions from .00 to .99, without their trailing zeros. */
const HUNDREDTHS = Array.from({ length: 100 }, (_, count) => String(count / 100).slice(2));

function fromNumber(negative: boolean, size: number): Decimal {
  // Most numbers on a page have at most two places, and integers turn into text much faster than fractions.
  const hundredths = Math.round(size * 100);
  if (size < 1e9 && hundredths / 100 === size) {
    const whole = size | 0;
    return { negative, whole: `${whole}`, fraction: HUNDREDTHS[hundredths - whole * 100]! };
  }
  const [whole, fraction = ""] = String(size).split(".");
  return { negative, whole: whole!, fraction };
}

/** JavaScript writes the numbers of this range with digits alone. */
function hasNoExponent(size: number): boolean {
  return size === 0 || (size >= 1e-6 && size < 1e21);
}

function decimal(negative: boolean, digits: string, fraction: string): Decimal {
  const whole = (digits.length > 1 && digits[0] === "0" ? digits.replace(/^0+/, "") : digits) || "0";
  return { negative: negative && (whole !== "0" || NOT_ZERO.test(fraction)), whole, fraction };
}

/** Multiplies by a power of ten. */
export function shift(number: Decimal, places: number): Decimal {
  if (places === 0) return number;
  const { negative, whole, fraction } = number;
  if (places > 0)
    return decimal(negative, whole + fraction.slice(0, places).padEnd(places, "0"), fraction.slice(places));
  return decimal(negative, whole.slice(0, places), whole.slice(places).padStart(-places, "0") + fraction);
}

/** Divides exactly by a power of two: it multiplies by the same power of five, and moves the point. */
export function halve({ negative, whole, fraction }: Decimal, times: number): Decimal {
  const digits = String(BigInt(whole + fraction) * 5n ** BigInt(times));
  return shift(decimal(negative, digits, ""), -times - fraction.length);
}

/** The power of ten of the first digit. */
export function magnitudeOf({ whole, fraction }: Decimal): number {
  if (whole !== "0") return whole.length - 1;
  const first = fraction.search(NOT_ZERO);
  return first === -1 ? 0 : -1 - first;
}

/** Rounds to this many places after the point. A negative count rounds to tens, hundreds and so on. */
export function round(number: Decimal, places: number, mode: RoundMode): Decimal {
  if (places < 0) return shift(round(shift(number, places), 0, mode), -places);
  const { negative, whole, fraction } = number;
  if (fraction.length === places) return number;
  if (fraction.length < places) return { negative, whole, fraction: fraction.padEnd(places, "0") };

  const kept = fraction.slice(0, places);
  const rest = fraction.slice(places);
  const half = Number(rest[0]) - 5 || Number(NOT_ZERO.test(rest.slice(1)));
  const isOdd = Number((kept || whole).at(-1)) % 2 === 1;
  if (!NOT_ZERO.test(rest) || !ROUNDERS[mode](half, isOdd, negative)) return decimal(negative, whole, kept);
  return shift(decimal(negative, plusOne(whole + kept), ""), -places);
}

function plusOne(digits: string): string {
  // A number holds any 15 digits exactly.
  return String(digits.length <= 15 ? Number(digits) + 1 : BigInt(digits) + 1n);
}

/** The nearest JavaScript number. It is precise enough to choose a plural form. */
export function toNumber({ negative, whole, fraction }: Decimal): number {
  return Number(`${negative ? "-" : ""}${whole}.${fraction}`);
}
