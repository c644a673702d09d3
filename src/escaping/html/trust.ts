import { EscapedText, Markup } from "../../output/markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { isHtmlFromScript, trustAt } from "../trusted-kinds.ts";

const isHtmlKind = trustAt("html");

/** Whether the author marked a value as trusted, with `raw`. */
export function isRaw(value: unknown): value is Markup {
  return value instanceof Markup && value.kind === "raw";
}

/** Whether a value is markup that a template, a block or a helper wrote. Text that was only escaped is not. */
export function isWritten(value: unknown): value is Markup {
  return value instanceof Markup && value.kind !== "text" && !(value instanceof EscapedText);
}

/** Whether a value is written markup that HTML takes as it is. The output of a data format is text there. */
export function isHtml(value: unknown): value is Markup {
  return isWritten(value) && (isHtmlKind(value.kind) || isHtmlFromScript(value));
}

/** The text of a value, from before any escaping for HTML. */
export function plainText(value: unknown): string {
  return value instanceof EscapedText ? value.plain : stringifyStrictly(value);
}

/** Whether everything that a value prints is marked with `raw`. */
export function isTrusted(value: unknown): boolean {
  return Array.isArray(value)
    ? value.every(isTrusted)
    : value === undefined || value === null || isRaw(value);
}

/** Whether HTML holds a tag or a comment, and so is more than escaped text. */
export function hasTags(html: string): boolean {
  return /<[a-z/!]/i.test(html);
}
