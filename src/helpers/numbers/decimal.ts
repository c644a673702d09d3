import { plainText } from "../../escaping/html/trust.ts";

/** An exact decimal number: `digits`, with the point `scale` places from the right. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: bigint;
  readonly scale: number;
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

/** Reads a number, a bigint, a string, or an object such as a database's decimal. */
export function parseDecimal(value: unknown): Decimal | undefined {
  const match = Array.isArray(value) ? null : NUMBER.exec(plainText(value).trim());
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = 0] = match;
  const digits = BigInt(whole + fraction);
  return shift({ negative: sign === "-" && digits > 0n, digits, scale: fraction.length }, Number(exponent));
}

/** Multiplies by a power of ten. */
export function shift({ negative, digits, scale }: Decimal, places: number): Decimal {
  if (places <= scale) return { negative, digits, scale: scale - places };
  return { negative, digits: digits * 10n ** BigInt(places - scale), scale: 0 };
}

/** Divides exactly by a power of two: it multiplies by the same power of five, and moves the point. */
export function halve(number: Decimal, times: number): Decimal {
  return shift({ ...number, digits: number.digits * 5n ** BigInt(times) }, -times);
}

/** The power of ten of the first digit. */
export function magnitudeOf({ digits, scale }: Decimal): number {
  return digits === 0n ? 0 : String(digits).length - scale - 1;
}

/** Rounds to this many places after the point. A negative count rounds to tens, hundreds and so on. */
export function round(number: Decimal, places: number, mode: RoundMode): Decimal {
  const { negative, digits, scale } = shift(number, places);
  const unit = 10n ** BigInt(scale);
  const rest = digits % unit;
  let kept = digits / unit;
  if (rest > 0n && ROUNDERS[mode](Number(rest * 2n - unit), kept % 2n === 1n, negative)) kept++;
  return shift({ negative: negative && kept > 0n, digits: kept, scale: 0 }, -places);
}

/** The digits before and after the point. */
export function partsOf({ digits, scale }: Decimal): [whole: string, fraction: string] {
  const text = String(digits).padStart(scale + 1, "0");
  return [text.slice(0, text.length - scale), text.slice(text.length - scale)];
}

/** The nearest JavaScript number. It is precise enough to choose a plural form. */
export function toNumber({ negative, digits, scale }: Decimal): number {
  return Number(`${negative ? "-" : ""}${digits}e-${scale}`);
}
