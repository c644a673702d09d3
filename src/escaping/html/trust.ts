import { EscapedText, Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";

/** Whether the author marked a value as trusted, with `raw`. */
export function isRaw(value: unknown): value is Markup {
  return value instanceof Markup && value.kind === "raw";
}

/** Whether a value is markup that a template, a block or a helper wrote. Text that was only escaped is not. */
export function isWritten(value: unknown): value is Markup {
  return value instanceof Markup && value.kind !== "text" && !(value instanceof EscapedText);
}

/** The text of a value, from before any escaping for HTML. */
export function plainText(value: unknown): string {
  return value instanceof EscapedText ? value.plain : stringify(value);
}

/** Whether everything that a value prints is marked with `raw`. */
export function isTrusted(value: unknown): boolean {
  return Array.isArray(value)
    ? value.every(isTrusted)
    : value === undefined || value === null || isRaw(value);
}
