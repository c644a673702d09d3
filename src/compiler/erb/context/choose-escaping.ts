import { isDirective } from "../../../escaping/html/attribute-kind.ts";
import type { EscapeContext, WholeValue } from "../../../escaping/html/escape-context.ts";
import { inCode, startsStatement } from "../../../escaping/html/escaping-in-code.ts";
import { SPECIAL_ELEMENTS } from "../../../escaping/html/names.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import type { Embedded } from "./embedded.ts";
import { DYNAMIC, type HtmlState } from "./html-state.ts";
import { inStrayTag } from "./stray-tags.ts";

/** The message of the compile error for a tag whose value cannot be escaped. */
export type Refusal = string;

/** What the compiler knows of an output tag. */
export interface OutputTag {
  /** The offset of the tag in the template. */
  readonly at: number;
  /** Whether a static slash stands right before the tag. */
  readonly followsSlash?: boolean;
  /** The static text that always follows the tag, if any does. */
  readonly next: string | undefined;
  /** Whether the tag is `<%== %>`. */
  readonly raw: boolean;
  /** Whether a caller may print the output around the tag as code. */
  readonly mayBeCode?: boolean;
}

/** How an output tag is escaped when it is reached in one state. */
export interface Escaping {
  readonly context: EscapeContext | Refusal;
  /** A rule that replaces the rule of the context. A cached block's key does not hold it. */
  readonly refinement?: RuleName | undefined;
  /** Set if the tag prints part of an attribute's name, and no tag prints in that attribute's value. */
  readonly hasStaticValue?: boolean;
  /** The state after the value, whatever the value is. */
  readonly after: HtmlState;
  /** Set if the tag prints only part of an attribute's value that must be checked as a whole. See `HeldValue`. */
  readonly hold?: WholeValue;
}

/** Whether a statement or a CSS rule can start here. The output of a block or a partial is then code. */
export function acceptsStatements({ mode, embedded }: HtmlState): boolean {
  return mode === "raw-text" && embedded !== undefined && "mode" in embedded && startsStatement(embedded);
}

/** Chooses how to escape the value of a tag that is reached in this state. */
export function chooseEscaping(state: HtmlState, tag: OutputTag): Escaping {
  const { mode, tail } = state;
  const stray = tag.mayBeCode && !tag.raw && inStrayTag(state, tag.next ?? "", tag.at);
  if (stray) return stray;
  switch (mode) {
    case "text":
      if (tail === "") return { context: { rule: "html" }, after: state };
      if (tail.startsWith("<!")) {
        return {
          context: { rule: "html", guarded: true },
          after: { ...state, mode: "declaration", tail: "" },
        };
      }
      return inElementName({ ...state, mode: "element-name", element: tail.slice(1), tail: "" }, tag);
    case "element-name":
      return inElementName(state, tag);
    case "tag":
    case "attribute-name":
    case "after-name":
      return amongAttributes(state, tag);
    case "before-value":
      return inValue({ ...state, mode: "value", quote: "none", valueStart: tag.at }, tag, true);
    case "value":
      return inValue(state, tag, false);
    case "raw-text": {
      const chosen = inEmbedded(state, tag);
      return {
        context: refine(chosen.context, guard(tail.startsWith("<"))),
        refinement: chosen.refinement,
        after: { ...state, embedded: chosen.embedded },
      };
    }
    default: {
      // In a comment, a value that ends in a dash could join the text after it to spell `-->`.
      const mayEnd = mode === "comment" && /^-?!?>|^-?!?$/.test(tag.next ?? "");
      return { context: { rule: mayEnd ? "comment-end" : "html" }, after: { ...state, tail: "" } };
    }
  }
}

function inElementName(state: HtmlState, { next = "" }: OutputTag): Escaping {
  const name = state.element.replace(/^\//, "");
  // No element with a hyphen in its name is special, whatever the rest of the name is.
  const isComplete = SPECIAL_ELEMENTS.has(name) || (name.includes(DYNAMIC) && !name.includes("-"));
  if (isComplete) return { context: { rule: "element-name" }, after: state };
  const parts = { before: name.replaceAll(DYNAMIC, "x"), after: /^[^\s/>]*/.exec(next)![0] };
  const element = name.includes(DYNAMIC) ? state.element : state.element + DYNAMIC;
  return { context: { rule: "element-name", ...parts }, after: { ...state, element } };
}

function amongAttributes(state: HtmlState, { next = "", raw }: OutputTag): Escaping {
  const before = state.mode === "attribute-name" ? state.attribute : "";
  const after = /^([^\s=>/]*)\s*=/.exec(next)?.[1];
  const { element } = state;
  const named = (attribute: string): HtmlState => ({ ...state, mode: "attribute-name", attribute, tail: "" });
  const isData = /^(?:data|aria)-/.test(before) && (after !== undefined || /[-_]$/.test(before));
  const keepsKind = isData || (after !== undefined && isDirective(before));
  if (isData || (after !== undefined && !raw && !before.includes(DYNAMIC))) {
    return {
      context: { rule: "attribute-name", element, before, after },
      hasStaticValue: /^[^\s=>/]*\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'>]+[\s>])/.test(next),
      after: named(keepsKind ? before : ""),
    };
  }
  return {
    context: { rule: "attributes", element, ...(before && { before: DYNAMIC }) },
    after: named(DYNAMIC),
  };
}

/** A URL or an unquoted value is checked as a whole: at once if the tag is all of it, and else by holding it. */
function inValue(state: HtmlState, tag: OutputTag, opensUnquoted: boolean): Escaping {
  const { quote, embedded, tail, within } = state;
  const chosen = inEmbedded(state, tag);
  const after = { ...state, embedded: chosen.embedded, urlPart: urlPartAfter(state) };
  const isCode = embedded !== undefined && embedded.language !== "url" && embedded.language !== "trigger";
  const guarded = guard(/^[&%]/.test(tail) ? isCode : tail !== "" && within === "template");
  const refinement = isCode
    ? isWholeDirective(state, tag)
      ? "directive"
      : chosen.refinement
    : inUrl(state, tag);
  // Unless the text on both sides is known, only the finished URL shows whether it starts with two slashes.
  const mayNameHost = state.urlPart === "root" && !(tag.followsSlash && /[^\t\n\r]/.test(tag.next ?? ""));
  const url = embedded?.language === "url" ? embedded : mayNameHost ? ROOTED : undefined;
  if (!url && !opensUnquoted)
    return { context: refine(chosen.context, { quote, ...guarded }), refinement, after };

  const whole = { quote, ...(url && { url: url.kind }) };
  const isAlone =
    quote === "none"
      ? opensUnquoted && /^[\t\n\f\r >]/.test(tag.next ?? "")
      : url?.start === "" && tag.next?.[0] === quote;
  if (isAlone) return { context: refine(chosen.context, { ...whole, whole: true }), refinement, after };
  return {
    context: refine(chosen.context, { quote, ...guarded }),
    refinement,
    after,
    hold: tag.raw ? undefined : whole,
  };
}

const ROOTED: { kind: "url"; start?: string } = { kind: "url" };

function inUrl({ urlPart }: HtmlState, { next = "" }: OutputTag): RuleName | undefined {
  if (urlPart === "root") return /^[\t\n\r]*[/\\]/.test(next) ? "url-root-segment" : "url-root";
  return urlPart === "value-start" ? "url-query" : urlPart === "value" ? "url-query-rest" : undefined;
}

function urlPartAfter({ urlPart }: HtmlState): HtmlState["urlPart"] {
  return urlPart === "start" || urlPart === "root" ? "path" : urlPart === "value-start" ? "value" : urlPart;
}

/** Whether nothing but white space stands beside the tag in an attribute that a library runs. */
function isWholeDirective({ embedded, quote }: HtmlState, tag: OutputTag): boolean {
  if (embedded?.language !== "js" && embedded?.language !== "json") return false;
  const isLast = quote === "none" ? /^[\s>]/.test(tag.next ?? "") : tag.next?.trimStart()[0] === quote;
  return embedded.isEmpty === true && isLast;
}

function inEmbedded(
  state: HtmlState,
  tag: OutputTag,
): Pick<Escaping, "context" | "refinement"> & { embedded: Embedded | undefined } {
  const { embedded } = state;
  switch (embedded?.language) {
    case "url":
      return { context: { rule: "html" }, embedded: { language: "url", kind: embedded.kind } };
    case "type":
      return { context: { rule: "html" }, embedded: { ...embedded, text: DYNAMIC } };
    case "unknown":
      return {
        context:
          "The compiler cannot tell what kind of attribute this is, so it cannot escape its value. " +
          "Write <%= tag.attributes({ [name]: value }) %>.",
        embedded,
      };
    case "document":
      return { context: inDocument(embedded.state, tag), embedded };
    case "js":
    case "json":
    case "css":
      return inCode(
        embedded,
        { isElement: state.mode === "raw-text", isForeign: state.within === "foreign" },
        tag.next,
      );
    default:
      return { context: { rule: "html" }, embedded };
  }
}

/** In a `srcdoc` a value is escaped twice: for the inner document, and then for the attribute. */
function inDocument(state: HtmlState, tag: OutputTag): EscapeContext | Refusal {
  const { context, hold, refinement } = chooseEscaping(state, tag);
  if (typeof context !== "string" && context.rule === "html" && !context.whole && !context.guarded && !hold) {
    const rule = context.quote ? "document-attribute" : "document";
    if (context.quote !== "none") return { rule, ...(refinement && { inner: refinement }) };
  }
  return (
    "In a srcdoc, a value can only stand in text or in a plain attribute with quotes. " +
    'Move the document to a partial, and write srcdoc="<%= render("name") %>".'
  );
}

function guard(isNeeded: boolean): Partial<EscapeContext> {
  return isNeeded ? { guarded: true } : {};
}

/** Adds details to a context, and passes a refusal through. */
function refine(context: EscapeContext | Refusal, details: Partial<EscapeContext>): EscapeContext | Refusal {
  return typeof context === "string" ? context : { ...context, ...details };
}
