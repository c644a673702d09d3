import { escapeHtml } from "../escape.ts";
import type { NameParts } from "./names.ts";
import { toReference } from "./references.ts";
import { RULES, type Rule, type RuleName } from "./rules.ts";
import { ScriptText } from "./script.ts";
import { toCssEscape } from "./style.ts";
import { isRaw, isTrusted, isWritten } from "./trust.ts";
import { checkUrl, type UrlKind } from "./url.ts";

/** The quotes around an attribute's value. */
export type Quote = '"' | "'" | "none";

/** The checks that need all of an attribute's value: its URL's scheme, and whether it can do without quotes. */
export interface WholeValue {
  readonly quote?: Quote;
  readonly url?: UrlKind;
}

/**
 * How to escape the value of one output tag. The compiler chooses it from the HTML around the tag, and
 * writes it into the compiled code as JSON. Stored builds therefore depend on these keys, with the inherited ones.
 */
export interface EscapeContext extends NameParts, WholeValue {
  readonly rule: RuleName;
  /** The tag prints all of the attribute's value, so the checks of `WholeValue` are made at once. */
  readonly whole?: boolean;
  /** The text before the tag ends in an unfinished end tag or character reference, which the value must not finish. */
  readonly guarded?: boolean;
  /** A CSS rule can start here, so the output of a partial, a block or a region is printed as CSS. */
  readonly sheet?: boolean;
}

/** Escapes a value for its context. The value must hold no promise. */
export function printAt(value: unknown, context: EscapeContext): string {
  const html = printItems(value, context, RULES[context.rule]);
  return context.whole ? finishValue(html, context, isTrusted(value)) : html;
}

/** Makes the checks that need all of an attribute's value. */
export function finishValue(html: string, { quote, url }: WholeValue, trusted: boolean): string {
  const checked = url && !trusted ? checkUrl(html, url) : html;
  if (quote !== "none") return checked;
  // If an unquoted value were empty, a browser would read the next attribute as the value.
  return checked.replace(/^[\t\n\f\r ]+/, "").replace(/^["']| /g, toReference) || '""';
}

function printItems(value: unknown, context: EscapeContext, rule: Rule): string {
  if (!rule.takesArrays) {
    if (Array.isArray(value)) return value.map((item) => printItems(item, context, rule)).join("");
    if (value === undefined || value === null) return "";
  }
  const { quote } = context;
  if (isRaw(value) && !rule.takesRaw) return escapeQuotes(value.text, quote);
  if (context.sheet && isWritten(value) && !(value instanceof ScriptText)) return value.text;

  let text = rule.print(value, context);
  if (context.guarded && rule.escapeFirst) text = text.replace(/^[\w /!#;-]/, rule.escapeFirst);
  if (quote) return escapeQuotes(rule.isHtml ? text : escapeHtml(text), quote);
  // A style element in SVG decodes references.
  return context.rule.startsWith("css") ? text.replaceAll("&", toCssEscape) : text;
}

function escapeQuotes(html: string, quote: Quote | undefined): string {
  if (quote === undefined) return html;
  if (quote === "none") return html.replace(/[\t\n\f\r "'<>`]/g, toReference);
  return html.replaceAll(quote, quote === '"' ? "&quot;" : "&#39;");
}
