import type { Language } from "../../../output/markup.ts";
import type { Edits } from "../codegen/edits.ts";
import { type Printer, printText } from "../codegen/printer.ts";
import { HtmlPrinter } from "../context/html-printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

export function choosePrinter(parsed: ParsedTemplate, language: Language, _edits: Edits): Printer {
  if (language === "html" || language === "svg") return new HtmlPrinter(parsed);
  const method = language === "text" ? "verbatim" : language === "xml" ? "xml" : "html";
  return {
    value: (_statement, { type }) => [`$$o.${type === "raw" ? "verbatim" : method}(`, ",$$f)"],
    text: (_statement, text) => printText(text),
    recovery: () => "",
  };
}
