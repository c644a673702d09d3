import { Markup } from "../../output/markup.ts";
import { escapeHtml } from "../escape.ts";
import { decodeReferences } from "./references.ts";
import { escapeString, ScriptText, scriptValue, toJson, toUnicodeEscape } from "./script.ts";
import { hasTags, isHtml, plainText } from "./trust.ts";

// A directive is an attribute that Alpine, htmx or Vue runs as code. Each function here gives HTML. It escapes
// no more than it must, because a browser decodes the attribute before the library reads it.

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const SPECIAL = {
  "'": /[\p{Cc}\p{Surrogate}\\'\u2028\u2029]/gu,
  '"': /[\p{Cc}\p{Surrogate}\\"\u2028\u2029]/gu,
  "`": /[^\P{Cc}\n\t]|[\p{Surrogate}\\`]|\$(?=\{|$)|^\{/gu,
};

/** Prints in a string literal. The result of `j` is right as it is, except in JSON. */
export function printInString(value: unknown, quote: keyof typeof SPECIAL, isJson = false): string {
  if (value instanceof ScriptText && !isJson)
    return escapeHtml(value.text.replace(/^\{/, quote === "`" ? "\\{" : "{"));
  const escapeText = (text: string): string =>
    text.replace(SPECIAL[quote], (special) =>
      /[${]/.test(special) ? toUnicodeEscape(special) : escapeString(special),
    );
  if (value instanceof ScriptText || !isHtml(value) || hasTags(value.text))
    return escapeHtml(escapeText(scriptValue(value)));
  // Markup without tags stands for its text. A reference that needs no escaping stays as it was written.
  return value.text.replace(/&#?\w+;?|&|[^&]+/g, (html) => {
    const text = decodeReferences(html);
    return escapeText(text) === text ? html : escapeHtml(escapeText(text));
  });
}

/** Prints in code, where one JSON value or a plain name stays, and anything else becomes JSON. */
export function printInCode(value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (typeof value !== "string" && !(value instanceof Markup)) return escapeHtml(toJson(value, false));
  const isText = isHtml(value) && !(value instanceof ScriptText) && !hasTags(value.text);
  const text = isText ? decodeReferences(value.text) : scriptValue(value);
  return escapeHtml(NAME.test(text) || isJson(text) ? text : JSON.stringify(text));
}

/** Prints all of a directive. A string is its code, and an object is JSON. */
export function printDirective(value: unknown): string {
  const isData = typeof value === "object" && value !== null && !(value instanceof Markup);
  return escapeHtml(isData ? toJson(value, false) : plainText(value));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
