import type { Language } from "../../output/markup.ts";
import type { ParsedTemplate } from "./parse.ts";
import type { Printer } from "./rewrite-flow.ts";

const METHODS: Readonly<Record<Language, string>> = {
  html: "html",
  js: "html",
  xml: "xml",
  text: "verbatim",
};

/** Chooses, for each output tag, the method of `Output` that prints its value. */
export function choosePrinter({ prints }: ParsedTemplate, language: Language): Printer {
  return (statement) => {
    const method = prints.get(statement)?.token.type === "raw" ? "verbatim" : METHODS[language];
    return [`$$o.${method}(`, ",$$f)"];
  };
}
