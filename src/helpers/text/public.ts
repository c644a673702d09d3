export type { HighlightOptions, Phrases } from "./html/highlight.ts";
export type { SanitizeOptions } from "./html/safe-list.ts";
export type { SimpleFormatOptions } from "./html/simple-format.ts";
export type { HumanizeOptions } from "./inflections.ts";
export type { ExcerptOptions } from "./prose/excerpt.ts";
export type { Phrase } from "./prose/phrases.ts";
export type { TruncateOptions } from "./prose/truncate.ts";
export type { WordWrapOptions } from "./prose/word-wrap.ts";
