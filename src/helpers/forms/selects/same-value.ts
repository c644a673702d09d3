import { plainText } from "../../../escaping/html/trust.ts";

const DECIMAL = /^-?\d+\.\d*0$/;

/** The texts of the choices that a value selects. MySQL and SQLite give 1 and 0 for true and false. */
export function spellingsOf(value: unknown): string[] {
  if (value === true || value === 1 || value === 1n) return ["1", "true"];
  return value === false || value === 0 || value === 0n ? ["0", "false"] : [plainText(value)];
}

/** Whether a field's value selects a choice. */
export function selects(value: unknown, choice: unknown): boolean {
  const text = plainText(choice);
  return spellingsOf(value).includes(text) || isSameNumber(value, text, typeof choice === "string");
}

/** Drivers give a decimal column as `"20.00"`. Two strings are not compared as numbers: they may be versions. */
export function isSameNumber(value: unknown, choice: string, isText: boolean): boolean {
  if (isText && typeof value === "string") return false;
  return withoutZeros(plainText(value)) === withoutZeros(choice);
}

export function hasTrailingZero(text: string): boolean {
  return text.endsWith("0") && DECIMAL.test(text);
}

function withoutZeros(text: string): string {
  if (!hasTrailingZero(text)) return text;
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}
