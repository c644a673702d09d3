import { escapeHtml } from "../escape.ts";
import type { NameParts } from "./names.ts";
import { toReference } from "./references.ts";
import { RULES, type Rule, type RuleName } from "./rules.ts";
import { ScriptText } from "./script-text.ts";
import { toCssEscape } from "./style.ts";
import { isRaw, isTrusted, isWritten } from "./trust.ts";
import { checkUrl, type UrlKind } from "./url.ts";

/** What stands around an attribute's value. */
export type Quote = '"' | "'" | "none";

/** What can only be done to the whole of an attribute's value. */
export interface WholeValue {
  readonly quote?: Quote;
  readonly url?: UrlKind;
}

/** A place in HTML, as the compiler found it. Compiled ERB holds these, so they are part of its format. */
export interface EscapeContext extends NameParts, WholeValue {
  readonly rule: RuleName;
  /** The value is all of the attribute's value. */
  readonly whole?: boolean;
  /** The static text before it ends in the start of an end tag or of a reference, which it must not finish. */
  readonly guarded?: boolean;
  /** Rules may stand here in a style element, so what a partial, a block or a region holds is CSS. */
  readonly sheet?: boolean;
}

/** The HTML for a value that holds no promise. */
export function printAt(value: unknown, spot: EscapeContext): string {
  const html = printItems(value, spot, RULES[spot.rule]);
  return spot.whole ? finishValue(html, spot, isTrusted(value)) : html;
}

export function finishValue(html: string, { quote, url }: WholeValue, trusted: boolean): string {
  const checked = url && !trusted ? checkUrl(html, url) : html;
  if (quote !== "none") return checked;
  // With no value here, a browser would take the next attribute for it.
  return checked.replace(/^[\t\n\f\r ]+/, "").replace(/^["']| /g, toReference) || '""';
}

function printItems(value: unknown, spot: EscapeContext, rule: Rule): string {
  if (!rule.takesWhole) {
    if (Array.isArray(value)) return value.map((item) => printItems(item, spot, rule)).join("");
    if (value === undefined || value === null) return "";
  }
  const { quote } = spot;
  if (isRaw(value) && !rule.takesRaw) return escapeQuotes(value.text, quote);
  if (spot.sheet && isWritten(value) && !(value instanceof ScriptText)) return value.text;

  let text = rule.print(value, spot);
  if (spot.guarded && rule.disguise) text = text.replace(/^[\w /!#;-]/, rule.disguise);
  if (quote) return escapeQuotes(rule.isHtml ? text : escapeHtml(text), quote);
  // A style element in SVG decodes references.
  return spot.rule.startsWith("css") ? text.replaceAll("&", toCssEscape) : text;
}

function escapeQuotes(html: string, quote: Quote | undefined): string {
  if (quote === undefined) return html;
  if (quote === "none") return html.replace(/[\t\n\f\r "'<>`]/g, toReference);
  return html.replaceAll(quote, quote === '"' ? "&quot;" : "&#39;");
}
