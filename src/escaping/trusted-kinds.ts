import type { Markup, MarkupKind } from "../output/markup.ts";

/**
 * The one rule of trust: markup is printed as it is only where its own language may start. Anywhere else it is
 * text, and is escaped for where it lands. This table lists the kinds of markup that each such place takes.
 * Every place takes `raw`, and no place takes the output of a text template, which escapes nothing.
 */
const TRUSTED = {
  // The blocks of a js template are often HTML. A whole js partial has the kind `script` when HTML renders it.
  html: ["html", "svg", "js"],
  xml: ["xml", "svg"],
  // Where SVG or XML takes elements, which tag helpers may have built.
  elements: ["html", "svg", "xml", "js"],
  // A js template does not know its places: the author says with `j` where a string is.
  js: ["html", "svg", "xml", "js", "script", "json", "yaml", "csv", "ics", "css"],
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

/** A js partial is HTML if it starts with a tag, which no script does. Without a tag, it is the same in both. */
export function isHtmlFromScript({ kind, text }: Markup): boolean {
  return kind === "script" && (/^\s*<[a-z]/i.test(text) || !/<[a-z/!?]/i.test(text));
}
