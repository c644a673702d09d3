import { EscapedText } from "../../output/markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";

/** The text of a value, from before any escaping. An object that has no text is an error. */
export function textOf(value: unknown): string {
  return value instanceof EscapedText ? value.plain : stringifyStrictly(value);
}
