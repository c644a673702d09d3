import type { Language } from "../../../output/markup.ts";
import { HtmlPrinter } from "../context/html-printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { type Printer, printText } from "./printer.ts";

/** The method of `Output` that prints every value, in the languages where its context makes no difference. */
const METHODS = { js: "html", xml: "xml", text: "verbatim" } as const;

export function choosePrinter(parsed: ParsedTemplate, language: Language): Printer {
  if (language === "html") return new HtmlPrinter(parsed);
  return {
    value: (_statement, { type }) => [`$$o.${type === "raw" ? "verbatim" : METHODS[language]}(`, ",$$f)"],
    text: (_statement, text) => printText(text),
    recovery: () => "",
  };
}
