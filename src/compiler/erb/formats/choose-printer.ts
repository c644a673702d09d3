import type { Language } from "../../../output/markup.ts";
import type { Edits } from "../codegen/edits.ts";
import { type Printer, printText } from "../codegen/printer.ts";
import { HtmlPrinter } from "../context/html-printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { CSS_LEXER } from "./css-lexer.ts";
import { csvLexer } from "./csv-lexer.ts";
import { DataPrinter } from "./data-printer.ts";
import { icsLexer } from "./ics-lexer.ts";
import { JSON_LEXER } from "./json-lexer.ts";
import { XML_LEXER } from "./xml-lexer.ts";
import { yamlLexer } from "./yaml-lexer.ts";

export function choosePrinter(parsed: ParsedTemplate, language: Language, edits: Edits): Printer {
  switch (language) {
    case "html":
      return new HtmlPrinter(parsed);
    case "svg":
      return new HtmlPrinter(parsed, true);
    case "xml":
      return new DataPrinter(parsed, XML_LEXER, edits);
    case "json":
      return new DataPrinter(parsed, JSON_LEXER, edits);
    case "yaml":
      return new DataPrinter(parsed, yamlLexer(newlineOf(parsed) ?? "\n"), edits);
    case "csv":
      return new DataPrinter(parsed, csvLexer(staticTextOf(parsed)), edits);
    case "ics":
      return new DataPrinter(parsed, icsLexer(newlineOf(parsed) ?? "\r\n"), edits);
    case "css":
      return new DataPrinter(parsed, CSS_LEXER, edits);
    case "js":
      return uniformPrinter("noted.html");
    case "text":
      return uniformPrinter("verbatim");
  }
}

/** Prints every value with one method of `Output`, wherever it stands. */
function uniformPrinter(method: string): Printer {
  return {
    value: (_statement, { type }) => [`$$o.${type === "raw" ? "verbatim" : method}(`, ",$$f)"],
    text: (_statement, text) => printText(text),
    recovery: () => "",
  };
}

function staticTextOf({ prints }: ParsedTemplate): string {
  const tokens = Array.from(prints.values(), ({ token }) => token).sort((a, b) => a.start - b.start);
  return tokens.map((token) => (token.type === "text" ? token.text : "x")).join("");
}

function newlineOf({ source }: ParsedTemplate): string | undefined {
  return /\r?\n/.exec(source.text)?.[0];
}
