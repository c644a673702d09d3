import type { Quote } from "../../../escaping/html/escape-context.ts";
import type { UrlKind } from "../../../escaping/html/url.ts";
import type { ScriptState } from "./script-lexer.ts";
import type { StyleState } from "./style-lexer.ts";

/** The states of an HTML tokenizer that matter to escaping. `content` is that of an element without tags in it. */
export type Mode =
  | "text"
  | "element-name"
  | "tag"
  | "attribute-name"
  | "after-name"
  | "before-value"
  | "value"
  | "content"
  | "comment"
  | "declaration";

/** What an attribute's value or an element's content is written in. */
export type Inner =
  | ScriptState
  | StyleState
  /** A URL that may yet run script. Its `start` is gone once it is not known, or is past help. */
  | { readonly language: "url"; readonly kind: UrlKind; readonly start?: string }
  | { readonly language: "document"; readonly context: Context }
  | { readonly language: "type"; readonly text: string }
  | { readonly language: "unknown" };

/** Where a browser is after reading some of a template. It is plain data of bounded size, compared by value. */
export interface Context {
  readonly mode: Mode;
  /** The end of the text so far, when it may be the start of something longer, such as `</scr`. */
  readonly tail: string;
  /** In lower case, and after a slash in an end tag. */
  readonly element: string;
  readonly attribute: string;
  readonly quote: Quote | undefined;
  /** The offset in the template at which the attribute's value starts. */
  readonly valueAt: number | undefined;
  readonly inner: Inner | undefined;
  /** The `type` of a script, or the `name` of a meta element. */
  readonly type: string | undefined;
  /** How far `<!--` and `<script>` in a script have put off its end. */
  readonly hidden: 0 | 1 | 2;
  /** What this markup is part of: SVG or MathML, a script that holds a template, or a `srcdoc`. */
  readonly within: "foreign" | "template" | "document" | undefined;
}

/** Stands in a name for what a tag prints there. */
export const DYNAMIC = "\0";

/** No name that matters is as long. */
export const LONGEST_NAME = 80;

export const TEXT: Context = {
  mode: "text",
  tail: "",
  element: "",
  attribute: "",
  quote: undefined,
  valueAt: undefined,
  inner: undefined,
  type: undefined,
  hidden: 0,
  within: undefined,
};

/** The elements whose content has no tags, outside SVG and MathML. */
export const TAGLESS = new Set("script style title textarea xmp iframe noembed noframes".split(" "));

export function keyOf(context: Context): string {
  return context === TEXT ? "" : JSON.stringify(context);
}

export function textWithin(within: Context["within"]): Context {
  return within ? { ...TEXT, within } : TEXT;
}

export function describeContext({ mode, element, attribute, inner }: Context): string {
  const name = (text: string): string => text.replaceAll(DYNAMIC, "…");
  if (mode === "text") return "in text";
  if (mode === "comment" || mode === "declaration") return "in a comment";
  if (mode !== "content" && mode !== "value" && mode !== "before-value")
    return `inside the tag <${name(element)}>`;
  const place = mode === "content" ? `<${element}>` : `the ${name(attribute)} attribute`;
  const isQuoted = inner && "mode" in inner && /["'`]/.test(inner.mode);
  return isQuoted ? `in a string in ${place}` : `in ${place}`;
}

/** The HTML that leads from here back to text. */
export function wayOut({ mode, element, quote, within }: Context): string {
  if (mode === "comment" || mode === "declaration") return "-->";
  const endTag = within === "template" ? "</script>" : TAGLESS.has(element) ? `</${element}>` : "";
  if (mode === "text" || mode === "content") return endTag;
  return `${quote === "none" ? "" : (quote ?? "")}>${endTag}`;
}
