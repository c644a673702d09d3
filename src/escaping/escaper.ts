import { EscapedText, type Language, type Markup, type MarkupKind } from "../output/markup.ts";
import { escapeHtml, escapeXml } from "./escape.ts";
import { CSV_RULES } from "./formats/csv.ts";
import { escapeText } from "./formats/ics.ts";
import { escapeJsonString } from "./formats/json.ts";
import { isInertXml } from "./html/inert-xml.ts";
import { escapeCssValue } from "./html/style.ts";
import { isHtmlFromScript, isInlineSvg, trustAt } from "./trusted-kinds.ts";

/**
 * How values are escaped in the text of one language, and by helpers such as `concat`, which do not know their
 * place. Other places use html/rules.ts and formats/rules.ts.
 */
export interface Escaper {
  escape(text: string): string;
  /** Whether markup of this kind is printed as it is. Any other is escaped like a string. */
  trusts(kind: MarkupKind): boolean;
  /** Whether this markup is printed as it is, although its kind is not trusted. */
  admits?(markup: Markup): boolean;
}

const isAlsoHtml = (markup: Markup): boolean => isInlineSvg(markup) || isHtmlFromScript(markup);

/** For the content of the elements that helpers build. It may be XML, such as the shapes inside `tag.svg`. */
export const HTML: Escaper = {
  escape: escapeHtml,
  trusts: trustAt("html"),
  admits: (markup) => isAlsoHtml(markup) || isInertXml(markup),
};
export const XML: Escaper = { escape: escapeXml, trusts: trustAt("elements"), admits: isHtmlFromScript };
export const XML_TEXT: Escaper = { escape: escapeXml, trusts: trustAt("xml") };
export const VERBATIM: Escaper = { escape: (text) => text, trusts: () => true };

const escapeField = (text: string): string => CSV_RULES.print(text, { language: "csv", place: "field" });

export const ESCAPERS: Readonly<Record<Language, Escaper>> = {
  html: { escape: escapeHtml, trusts: trustAt("html"), admits: isAlsoHtml },
  svg: XML,
  xml: XML,
  js: { escape: escapeHtml, trusts: trustAt("js") },
  json: { escape: escapeJsonString, trusts: trustAt("json") },
  yaml: { escape: (text) => (text === "\n" ? text : escapeJsonString(text)), trusts: trustAt("yaml") },
  csv: { escape: escapeField, trusts: trustAt("csv") },
  ics: { escape: (text) => (/^\r?\n$/.test(text) ? text : escapeText(text)), trusts: trustAt("ics") },
  css: { escape: (text) => escapeCssValue(text, true), trusts: trustAt("css") },
  text: VERBATIM,
};

export function escapedText(text: string, language: Language): EscapedText {
  return new EscapedText(text, ESCAPERS[language].escape(text), language);
}
