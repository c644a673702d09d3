import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { EscapedText } from "../../output/markup.ts";
import { isThenable, stringify } from "../../output/stringify.ts";
import { escapeLikeRails, ScriptText } from "./script-text.ts";
import { isWritten, plainText } from "./trust.ts";

// One set serves every kind of quote, JSON, and the scripts in SVG, where references are decoded.
const STRING_SPECIAL = /[\p{Cc}\p{Surrogate}"'`\\<>&\u2028\u2029]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\\": "\\\\",
};

export function toUnicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The text that a script is meant to get. */
export function scriptValue(value: unknown): string {
  return value instanceof ScriptText ? String(value.source) : plainText(value);
}

export function escapeString(text: string): string {
  return text.replace(STRING_SPECIAL, (special) => SHORT_ESCAPES[special] ?? toUnicodeEscape(special));
}

export function escapeTemplateLiteral(text: string): string {
  return escapeString(text).replace(/\$(?=\{|$)|^\{/g, toUnicodeEscape);
}

export function escapeComment(text: string): string {
  return escapeString(text).replace(/\*|^\//g, toUnicodeEscape);
}

/** Makes text match itself. */
export function escapeRegExp(text: string): string {
  return text.replace(/[^\w \u00a0-\u2027\u202a-\uffff]/g, toUnicodeEscape);
}

/** Markup in a string of a script element stays as readable as Rails leaves it. */
export function escapeMarkupString(html: string): string {
  return escapeLikeRails(html).replace(/<(?=!|script|[a-z]*$)|^\{|[\0]/gi, toUnicodeEscape);
}

/** Whether a value is markup, or `j` of markup. */
export function holdsMarkup(value: unknown): boolean {
  return isWritten(value instanceof ScriptText ? value.source : value);
}

/** JSON that cannot end a script element. */
export function toJson(value: unknown): string {
  if (typeof value === "function") stringify(value);
  const json = JSON.stringify(value, keepWhole) ?? "null";
  return json.replace(/[<>&'\u007f-\u009f\u2028\u2029]/g, toUnicodeEscape);
}

/** JSON as JavaScript, where a plain `__proto__` key would set the object's prototype. */
export function toLiteral(value: unknown): string {
  return toJson(value).replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:');
}

function keepWhole(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof EscapedText || given instanceof ScriptText) return scriptValue(given);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (isThenable(value)) {
    throw invalidArgument(`${describe(key)} holds a promise, which JSON would lose. Await it first.`);
  }
  if (value instanceof Map || value instanceof Set) {
    throw invalidArgument(
      `JSON would lose what ${describe(value)} holds. Write [...set] or Object.fromEntries(map).`,
    );
  }
  return value;
}
