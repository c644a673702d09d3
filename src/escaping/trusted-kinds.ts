import type { Markup, MarkupKind } from "../output/markup.ts";

/**
 * The one rule of trust: markup is printed as it is only where its own language may start. Anywhere else it is
 * text, and is escaped for where it lands. This table lists the kinds of markup that each such place takes.
 * Every place takes `raw`, and no place takes the output of a text template, which escapes nothing.
 */
const TRUSTED = {
  // A js template escapes its values for HTML, and its blocks are often HTML.
  html: ["html", "svg", "js"],
  xml: ["xml", "svg"],
  // Tag helpers build elements in HTML and XML templates alike, from blocks of those templates.
  elements: ["html", "svg", "xml", "js"],
  // A js template does not know its places: the author says with `j` where a string is.
  js: ["html", "svg", "xml", "js", "json", "yaml", "csv", "ics", "css"],
  json: ["json"],
  yaml: ["yaml", "json"],
  csv: ["csv"],
  ics: ["ics"],
  css: ["css"],
} satisfies Record<string, readonly MarkupKind[]>;

export type TrustingPlace = keyof typeof TRUSTED;

/** Gives the test of whether markup of some kind is printed as it is in this place. */
export function trustAt(place: TrustingPlace): (kind: MarkupKind) => boolean {
  const kinds = new Set<MarkupKind>(["raw", ...TRUSTED[place]]);
  return (kind) => kinds.has(kind);
}

/** XML that is a drawing or a formula is HTML too. CDATA is not: an HTML parser may end it at any `>`. */
export function isInlineSvg({ kind, text }: Markup): boolean {
  return (
    kind === "xml" && /^\s*(?:<\?xml[^>]*>\s*)?<(?:svg|math)[\s>/]/.test(text) && !text.includes("<![CDATA[")
  );
}
