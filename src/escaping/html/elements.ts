import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";

// biome-ignore format: one name a line would fill pages
const VOID_NAMES = [
  "area", "base", "br", "col", "embed", "hr", "img", "input", "keygen", "link", "meta", "param", "source",
  "track", "wbr",
] as const;

/** The elements that have no content and no end tag. */
export const VOID_ELEMENTS: ReadonlySet<string> = new Set(VOID_NAMES);

export type VoidElementName = (typeof VOID_NAMES)[number];

/** The void elements that are not obsolete. */
export type VoidHtmlName = Exclude<VoidElementName, "keygen" | "param">;

/** The elements of HTML that have content. Under `noUncheckedIndexedAccess`, a builder's type must name each. */
// biome-ignore format: one name a line would fill pages
export type HtmlName =
  | "a" | "abbr" | "address" | "article" | "aside" | "audio" | "b" | "bdi" | "bdo" | "blockquote"
  | "body" | "button" | "canvas" | "caption" | "cite" | "code" | "colgroup" | "data" | "datalist"
  | "dd" | "del" | "details" | "dfn" | "dialog" | "div" | "dl" | "dt" | "em" | "fieldset" | "figcaption"
  | "figure" | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "header" | "hgroup"
  | "html" | "i" | "iframe" | "ins" | "kbd" | "label" | "legend" | "li" | "main" | "map" | "mark" | "math"
  | "menu" | "meter" | "nav" | "noscript" | "object" | "ol" | "optgroup" | "option" | "output" | "p"
  | "picture" | "pre" | "progress" | "q" | "rp" | "rt" | "ruby" | "s" | "samp" | "script" | "search"
  | "section" | "select" | "slot" | "small" | "span" | "strong" | "style" | "sub" | "summary" | "sup"
  | "svg" | "table" | "tbody" | "td" | "template" | "textarea" | "tfoot" | "th" | "thead" | "time"
  | "title" | "tr" | "u" | "ul" | "var" | "video";

/** Checks a name that comes from a template. The names written in the helpers need no check. */
export function checkElementName(name: unknown): string {
  if (typeof name === "string" && /^[a-z][\p{L}\p{M}\p{N}_.:-]*$/iu.test(name)) return name;
  throw new ViewError(
    "AV_INVALID_MARKUP",
    `${describe(name)} cannot be the name of an HTML element. Start with a letter, and go on with letters, digits and - _ . :`,
  );
}

/** Whether an element's content is code, in which HTML's escaping would protect nothing. */
export function holdsCode(name: string): boolean {
  return (name.length === 5 || name.length === 6) && /^(?:script|style)$/i.test(name);
}
