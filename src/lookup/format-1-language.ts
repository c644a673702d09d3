import type { Language } from "../output/markup.ts";

/** The language that builds and cache keys of format 1 give to a template. They know only four. */
export function format1Language(language: Language): Language {
  if (language === "svg") return "xml";
  return language === "html" || language === "xml" || language === "text" ? language : "js";
}
