import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { EscapedText, Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { isThenable } from "../../support/guards.ts";
import { isWritten, plainText } from "./trust.ts";

// One set serves every kind of quote, JSON, and the scripts in SVG, where references are decoded.
const STRING_SPECIAL = /[\p{Cc}\p{Surrogate}"'`\\<>&\u2028\u2029]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\\": "\\\\",
};

const RAILS_SPECIAL = /\r\n|<\/|[\\\n\r"'`$\u2028\u2029]/g;
const RAILS_ESCAPES: Readonly<Record<string, string>> = {
  "\r\n": "\\n",
  "\n": "\\n",
  "\r": "\\n",
  "</": "<\\/",
  "\u2028": "\\u2028",
  "\u2029": "\\u2029",
};

/** Escapes text for a JavaScript string the way Rails does. */
function escapeLikeRails(text: string): string {
  return text.replace(RAILS_SPECIAL, (special) => RAILS_ESCAPES[special] ?? `\\${special}`);
}

/** The result of `j`. It keeps the original value, so that a tag in a script does not escape it twice. */
export class ScriptText extends Markup {
  readonly source: string | Markup;

  constructor(value: unknown) {
    const source = value instanceof Markup ? value : stringify(value);
    // JavaScript escaping does not make text safe as HTML. It also changes raw markup, which loses its trust.
    const kind = typeof source === "string" ? "text" : source.kind === "raw" ? "html" : source.kind;
    super(escapeLikeRails(String(source)), kind);
    this.source = source;
  }
}

/** The language of a script element that has this `type` attribute. */
export function scriptLanguage(type: string): "js" | "json" | "html" | "text" {
  if (/json|importmap|speculationrules/i.test(type)) return "json";
  if (/^\s*$|script|module|babel|jsx|partytown/i.test(type)) return "js";
  return /template|tmpl|html|handlebars|mustache/i.test(type) ? "html" : "text";
}

export function toUnicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The text that the script should receive, without any escaping that a helper has already done. */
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

/** Escapes text so that a regular expression matches it literally. */
export function escapeRegExp(text: string): string {
  return text.replace(/[^\w \u00a0-\u2027\u202a-\uffff]/g, toUnicodeEscape);
}

/** Escapes markup for a string in a script element. Tags stay readable, as they do in Rails. */
export function escapeMarkupString(html: string): string {
  return escapeLikeRails(html).replace(/<(?=!|script|[a-z]*$)|^\{|[\0]/gi, toUnicodeEscape);
}

/** Whether a value is markup, or `j` of markup. */
export function holdsMarkup(value: unknown): boolean {
  return isWritten(value instanceof ScriptText ? value.source : value);
}

/** JSON that cannot end a script element, unless it is for an attribute. */
export function toJson(value: unknown, inElement = true): string {
  if (typeof value === "function") stringify(value);
  const json = JSON.stringify(value, losslessReplacer) ?? "null";
  return inElement ? escapeJson(json) : json;
}

/** In JSON these characters can only stand in strings, where an escape means the same. */
export function escapeJson(json: string): string {
  return json.replace(/[<>&'\u007f-\u009f\u2028\u2029]/g, toUnicodeEscape);
}

/** Prints the rest of a name or a number. */
export function printNamePart(value: unknown): string {
  const text = scriptValue(value);
  if (typeof value === "number" || /^[\p{ID_Continue}$]*$/u.test(text)) return text;
  throw new ViewError(
    "AV_UNSAFE_VALUE",
    `${describe(text)} cannot be part of a name in a script. Write object[<%= key %>], or put a space before the tag.`,
  );
}

/** JSON as JavaScript, where a plain `__proto__` key would set the object's prototype. */
export function toLiteral(value: unknown): string {
  return toJson(value).replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:');
}

function losslessReplacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof EscapedText || given instanceof ScriptText) return scriptValue(given);
  return losslessValue(key, value);
}

/** A value in a form that JSON keeps whole. One that JSON would drop is an error. */
export function losslessValue(key: string, value: unknown): unknown {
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
