import { Markup } from "../../output/markup.ts";
import { escapeHtml, toXmlCharacters } from "../escape.ts";
import type { NameParts } from "./names.ts";
import { toReference } from "./references.ts";
import { RULES, type Rule, type RuleName, SHEET } from "./rules.ts";
import { toCssEscape } from "./style.ts";
import { isRaw, isTrusted } from "./trust.ts";
import { checkUrl, type UrlKind } from "./url.ts";
import { encodeScriptUrl } from "./url-parts.ts";
import { printAsCode } from "./written-code.ts";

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
  /** In a `srcdoc`, the rule for the attribute of the inner document. */
  readonly inner?: RuleName;
  /** The script is in SVG, where a browser reads tags and references before the script gets its text. */
  readonly foreign?: boolean;
  /** The script is in a `javascript:` URL. */
  readonly inUrl?: boolean;
  /** The string literals of the tag that the compiler has accepted as HTML. */
  readonly literals?: readonly string[];
  /** The document is XML, which forbids some characters anywhere, and `<` in an attribute. */
  readonly xml?: boolean;
}

/** Escapes a value for its context. The value must hold no promise. */
export function printAt(value: unknown, context: EscapeContext): string {
  if (typeof value === "string" && context.literals?.includes(value)) return value;
  if (context.rule === "boolean-attribute") return printBoolean(value, context);
  const given = context.inner ? new Markup(printAt(value, { rule: context.inner }), "html") : value;
  let html = printItems(given, context, RULES[context.rule]);
  if (context.xml) html = toXmlCharacters(context.quote ? html.replaceAll("<", "&lt;") : html);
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
  const code = context.sheet ? SHEET : rule.code;
  if (
    code &&
    typeof value === "object" &&
    [value].flat().every(code.takes) &&
    !(Array.isArray(value) && value.length === 0)
  ) {
    const pieces = ([value].flat() as Markup[]).map((markup) =>
      printAsCode(markup, code.start, context.foreign === true, printAt),
    );
    return escapeQuotes(pieces.join(""), quote);
  }

  let text = rule.print(value, context);
  if (context.guarded && rule.escapeFirst) text = text.replace(/^[\w /!#;-]/, rule.escapeFirst);
  if (context.inUrl) text = encodeScriptUrl(text, context.guarded);
  if (quote) return escapeQuotes(rule.isHtml ? text : escapeHtml(text), quote);
  // A style element in SVG decodes references.
  return context.rule.startsWith("css") ? text.replaceAll("&", toCssEscape) : text;
}

/** A browser takes any value for true, so the whole attribute is left out for a value that means no. */
function printBoolean(value: unknown, { before, after }: EscapeContext): string {
  if (value === false || value === null || value === undefined) return "";
  const quote = after === '"' || after === "'" ? after : "none";
  return `${before}${printAt(value, { rule: "html", quote, whole: true })}${after}`;
}

function escapeQuotes(html: string, quote: Quote | undefined): string {
  if (quote === undefined) return html;
  if (quote === "none") return html.replace(/[\t\n\f\r "'<>`]/g, toReference);
  return html.replaceAll(quote, quote === '"' ? "&quot;" : "&#39;");
}
