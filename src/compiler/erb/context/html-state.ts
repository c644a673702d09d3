import type { Quote } from "../../../escaping/html/escape-context.ts";
import type { UrlPart } from "../../../escaping/html/url-parts.ts";
import type { Embedded } from "./embedded.ts";

/**
 * The states of the HTML standard's tokenizer that matter to escaping. `raw-text` is inside one of
 * `RAW_TEXT_ELEMENTS`. `declaration` is inside `<!…>` or `<?…>`, which the standard calls a bogus comment.
 */
export type Mode =
  | "text"
  | "element-name"
  | "tag"
  | "attribute-name"
  | "after-name"
  | "before-value"
  | "value"
  | "raw-text"
  | "comment"
  | "declaration";

/**
 * The state of a browser's tokenizer after it has read part of a template's output. States are compared
 * by value, and every field has a bounded size, so that the analysis of a loop comes to an end.
 */
export interface HtmlState {
  readonly mode: Mode;
  /** The end of the text so far, when it may be the start of something longer, such as `</scr`. */
  readonly tail: string;
  /** The name of the current tag or raw text element, in lower case. In an end tag it starts with a slash. */
  readonly element: string;
  readonly attribute: string;
  readonly quote: Quote | undefined;
  /** The offset in the template at which the attribute's value starts. It identifies that value. */
  readonly valueStart: number | undefined;
  /** The state of the language inside the attribute's value or the raw text, unless that is plain text. */
  readonly embedded: Embedded | undefined;
  /** The part of the URL, in an attribute that holds one. */
  readonly urlPart: UrlPart | undefined;
  /** The `type` of a script, or the `name` of a meta element. */
  readonly type: string | undefined;
  /** In a script: 1 after `<!--`, and 2 after a further `<script>`, when `</script>` does not end the element. */
  readonly scriptEscape: 0 | 1 | 2;
  /** What contains this markup: SVG or MathML, a script that holds a template, or a `srcdoc`. */
  readonly within: "foreign" | "template" | "document" | undefined;
}

/** The placeholder for a printed value in the name of an element or an attribute, or in a `type`. */
export const DYNAMIC = "\0";

/** Names are cut to this length to bound the state. No name with a special meaning is as long. */
export const LONGEST_NAME = 80;

/** The state in ordinary text, where every template starts. */
export const TEXT: HtmlState = {
  mode: "text",
  tail: "",
  element: "",
  attribute: "",
  quote: undefined,
  valueStart: undefined,
  embedded: undefined,
  urlPart: undefined,
  type: undefined,
  scriptEscape: 0,
  within: undefined,
};

/** The elements in which a browser sees no tag but their own end tag, outside SVG and MathML. */
export const RAW_TEXT_ELEMENTS = new Set(
  "script style title textarea xmp iframe noembed noframes".split(" "),
);

export function keyOf(state: HtmlState): string {
  return state === TEXT ? "" : JSON.stringify(state);
}

export function textWithin(within: HtmlState["within"]): HtmlState {
  return within ? { ...TEXT, within } : TEXT;
}

/** Words for an error message, such as "in the href attribute". */
export function describeState({ mode, element, attribute, embedded }: HtmlState): string {
  const name = (text: string): string => text.replaceAll(DYNAMIC, "…");
  if (mode === "text") return "in text";
  if (mode === "comment" || mode === "declaration") return "in a comment";
  if (mode !== "raw-text" && mode !== "value" && mode !== "before-value")
    return `inside the tag <${name(element)}>`;
  const where = mode === "raw-text" ? `<${element}>` : `the ${name(attribute)} attribute`;
  const isQuoted = embedded && "mode" in embedded && /["'`]/.test(embedded.mode);
  return isQuoted ? `in a string in ${where}` : `in ${where}`;
}

/** The HTML that closes whatever is open in this state, and so leads back to text. */
export function closingHtml({ mode, element, quote, within }: HtmlState): string {
  if (mode === "comment" || mode === "declaration") return "-->";
  const endTag = within === "template" ? "</script>" : RAW_TEXT_ELEMENTS.has(element) ? `</${element}>` : "";
  if (mode === "text" || mode === "raw-text") return endTag;
  return `${quote === "none" ? "" : (quote ?? "")}>${endTag}`;
}
