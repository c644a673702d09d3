import { EscapedText, type Language, type MarkupKind } from "../output/markup.ts";
import { escapeHtml, escapeXml } from "./escape.ts";

/** How values are escaped in the text of one language. Other contexts in HTML use html/rules.ts. */
export interface Escaper {
  escape(text: string): string;
  /** Whether markup of this kind is printed as it is. Any other is escaped like a string. */
  trusts(kind: MarkupKind): boolean;
}

/** A text template escapes nothing, so what it prints is no safer than what it was given. */
const unlessText = (kind: MarkupKind): boolean => kind !== "text";

export const HTML: Escaper = { escape: escapeHtml, trusts: unlessText };
export const XML: Escaper = { escape: escapeXml, trusts: unlessText };
export const VERBATIM: Escaper = { escape: (text) => text, trusts: () => true };

export const ESCAPERS: Readonly<Record<Language, Escaper>> = {
  html: HTML,
  svg: XML,
  js: HTML,
  json: HTML,
  yaml: HTML,
  csv: HTML,
  ics: HTML,
  css: HTML,
  xml: XML,
  text: VERBATIM,
};

export function escapedText(text: string, language: Language): EscapedText {
  return new EscapedText(text, ESCAPERS[language].escape(text), language);
}
