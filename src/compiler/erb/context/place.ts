import type { EscapeContext, WholeValue } from "../../../escaping/html/escape-context.ts";
import { SPECIAL_ELEMENTS } from "../../../escaping/html/names.ts";
import { type Context, DYNAMIC, type Inner } from "./context.ts";
import { placeInCode } from "./place-in-code.ts";

/** What the compiler knows of an output tag. */
export interface Tag {
  /** Its offset in the template. */
  readonly at: number;
  /** The static text that always follows it, if any does. */
  readonly next: string | undefined;
  /** Whether it is `<%== %>`. */
  readonly raw: boolean;
}

/** How a tag prints in one context, and where that leaves a browser. */
export interface Placement {
  /** How to print there, or why nothing can be printed there. */
  readonly spot: EscapeContext | string;
  readonly after: Context;
  /** Set if the attribute's value must be held back, and judged as a whole. */
  readonly hold?: WholeValue;
}

export function place(context: Context, tag: Tag): Placement {
  const { mode, tail } = context;
  switch (mode) {
    case "text":
      if (tail === "") return { spot: { rule: "html" }, after: context };
      if (tail.startsWith("<!")) {
        return {
          spot: { rule: "html", guarded: true },
          after: { ...context, mode: "declaration", tail: "" },
        };
      }
      return inElementName({ ...context, mode: "element-name", element: tail.slice(1), tail: "" }, tag);
    case "element-name":
      return inElementName(context, tag);
    case "tag":
    case "attribute-name":
    case "after-name":
      return amongAttributes(context, tag);
    case "before-value":
      return inValue({ ...context, mode: "value", quote: "none", valueAt: tag.at }, tag, true);
    case "value":
      return inValue(context, tag, false);
    case "content": {
      const placed = placeInner(context, tag);
      return {
        spot: refine(placed.spot, guard(tail.startsWith("<"))),
        after: { ...context, inner: placed.inner },
      };
    }
    default: {
      const mayEnd = mode === "comment" && /^-?!?>|^-?!?$/.test(tag.next ?? "");
      return { spot: { rule: mayEnd ? "comment-end" : "html" }, after: { ...context, tail: "" } };
    }
  }
}

function inElementName(context: Context, { next = "" }: Tag): Placement {
  const name = context.element.replace(/^\//, "");
  // No element with a hyphen in its name is special, whatever the rest of the name is.
  const isComplete = SPECIAL_ELEMENTS.has(name) || (name.includes(DYNAMIC) && !name.includes("-"));
  if (isComplete) return { spot: { rule: "element-name" }, after: context };
  const parts = { before: name.replaceAll(DYNAMIC, "x"), after: /^[^\s/>]*/.exec(next)![0] };
  const element = name.includes(DYNAMIC) ? context.element : context.element + DYNAMIC;
  return { spot: { rule: "element-name", ...parts }, after: { ...context, element } };
}

function amongAttributes(context: Context, { next = "", raw }: Tag): Placement {
  const before = context.mode === "attribute-name" ? context.attribute : "";
  const after = /^([^\s=>/]*)\s*=/.exec(next)?.[1];
  const { element } = context;
  const named = (attribute: string): Context => ({ ...context, mode: "attribute-name", attribute, tail: "" });
  const isData = /^(?:data|aria)-/.test(before) && (after !== undefined || /[-_]$/.test(before));
  if (isData || (after !== undefined && !raw && !before.includes(DYNAMIC))) {
    return { spot: { rule: "attribute-name", element, before, after }, after: named(isData ? before : "") };
  }
  return { spot: { rule: "attributes", element, ...(before && { before: DYNAMIC }) }, after: named(DYNAMIC) };
}

function inValue(context: Context, tag: Tag, opensUnquoted: boolean): Placement {
  const { quote, inner, tail, within } = context;
  const placed = placeInner(context, tag);
  const after = { ...context, inner: placed.inner };
  const isCode = inner !== undefined && inner.language !== "url";
  const guarded = guard(tail.startsWith("&") ? isCode : tail !== "" && within === "template");
  const url = inner?.language === "url" ? inner : undefined;
  if (!url && !opensUnquoted) return { spot: refine(placed.spot, { quote, ...guarded }), after };

  const whole = { quote, ...(url && { url: url.kind }) };
  const isAlone =
    quote === "none"
      ? opensUnquoted && /^[\t\n\f\r >]/.test(tag.next ?? "")
      : url?.start === "" && tag.next?.[0] === quote;
  if (isAlone) return { spot: refine(placed.spot, { ...whole, whole: true }), after };
  return { spot: refine(placed.spot, { quote, ...guarded }), after, hold: tag.raw ? undefined : whole };
}

function placeInner(context: Context, tag: Tag): { spot: EscapeContext | string; inner: Inner | undefined } {
  const { inner } = context;
  switch (inner?.language) {
    case "url":
      return { spot: { rule: "html" }, inner: { language: "url", kind: inner.kind } };
    case "type":
      return { spot: { rule: "html" }, inner: { ...inner, text: DYNAMIC } };
    case "unknown":
      return {
        spot:
          "The compiler cannot tell what kind of attribute this is, so it cannot escape its value. " +
          "Write <%= tag.attributes({ [name]: value }) %>.",
        inner,
      };
    case "document":
      return { spot: inDocument(inner.context, tag), inner };
    case "js":
    case "json":
    case "css":
      return placeInCode(inner, context, tag.next);
    default:
      return { spot: { rule: "html" }, inner };
  }
}

function inDocument(context: Context, tag: Tag): EscapeContext | string {
  const { spot, hold } = place(context, tag);
  if (typeof spot !== "string" && spot.rule === "html" && !spot.whole && !spot.guarded && !hold) {
    if (spot.quote !== "none") return { rule: spot.quote ? "document-attribute" : "document" };
  }
  return (
    "In a srcdoc, a value can only stand in text or in a plain attribute with quotes. " +
    'Move the document to a partial, and write srcdoc="<%= render("name") %>".'
  );
}

function guard(isNeeded: boolean): Partial<EscapeContext> {
  return isNeeded ? { guarded: true } : {};
}

function refine(spot: EscapeContext | string, details: Partial<EscapeContext>): EscapeContext | string {
  return typeof spot === "string" ? spot : { ...spot, ...details };
}
