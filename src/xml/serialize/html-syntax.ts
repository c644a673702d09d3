import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import { HTML } from "../../escaping/escaper.ts";
import { serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import { checkElementName, VOID_ELEMENTS } from "../../escaping/html/elements.ts";
import { type EscapeContext, printAt } from "../../escaping/html/escape-context.ts";
import { scriptLanguage } from "../../escaping/html/script.ts";
import { isRaw, plainText } from "../../escaping/html/trust.ts";
import { Markup } from "../../output/markup.ts";
import { memoize } from "../../support/memoize.ts";
import type { XmlAttributes } from "./attributes.ts";
import { invalidMarkup } from "./names.ts";
import type { Syntax } from "./syntax.ts";
import { Tag } from "./tag.ts";

const TEXT_ONLY = /^(?:script|style|textarea|title)$/;

/** A parser drops the first line break in these elements, so an extra one is written to protect the text's own. */
const DROPS_LINE_BREAK = /^(?:pre|textarea|listing)$/;

const TEXT: EscapeContext = { rule: "html" };
const CODE: ReadonlyMap<string, EscapeContext> = new Map([
  ["script", { rule: "js-expression", guarded: true }],
  ["style", { rule: "css-value", guarded: true }],
]);

class HtmlTag extends Tag {
  /** How values are printed in it. */
  readonly context: EscapeContext;
  readonly holdsTextOnly: boolean;

  constructor(name: string, context?: EscapeContext) {
    const lower = name.toLowerCase();
    const isVoid = VOID_ELEMENTS.has(lower);
    const beforeContent = DROPS_LINE_BREAK.test(lower) ? ">\n" : ">";
    super(name, { beforeContent, empty: isVoid ? ">" : `></${name}>`, isVoid });
    this.context = context ?? CODE.get(lower) ?? TEXT;
    this.holdsTextOnly = TEXT_ONLY.test(lower);
  }
}

const JSON_SCRIPT = new HtmlTag("script", { rule: "json-value", guarded: true });

const tagNamed = memoize((name) => new HtmlTag(checkElementName(name)));

export const HTML_SYNTAX: Syntax = {
  language: "html",
  tag(name, parent) {
    checkHoldsNodes(parent, `<${name}>`);
    return tagNamed(name);
  },
  refine,
  attributes: (tag, attributes) => serializeHtmlAttributes(tag.name, attributes),
  text(value, parent) {
    const context = contextIn(parent);
    if (context !== TEXT) return code(value, context);
    return typeof value === "string" ? escapeHtml(value) : printAt(asPrintable(value), TEXT);
  },
  comment(text, parent) {
    checkHoldsNodes(parent, "A comment");
    // The text is escaped because a browser that runs scripts reads <noscript> as raw text, comments included.
    return `<!-- ${escapeHtml(plainText(text))} -->`;
  },
  cdata() {
    throw invalidArgument("HTML has no CDATA. Write $text(…).");
  },
  trusts: (kind, parent) => contextIn(parent) === TEXT && HTML.trusts(kind),
};

/** Markup keeps its trust, and any other value must have a text. */
function asPrintable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asPrintable);
  return value instanceof Markup ? value : plainText(value);
}

function contextIn(parent: Tag | undefined): EscapeContext {
  return parent instanceof HtmlTag ? parent.context : TEXT;
}

function refine(tag: Tag, attributes: XmlAttributes | undefined, text: unknown): Tag {
  const { rule } = contextIn(tag);
  if (rule === "html") return tag;
  if (rule === "js-expression" && scriptLanguage(plainText(attributes?.type)) === "json") {
    return JSON_SCRIPT;
  }
  // Escaping the text would be safe too, but the element would then silently do nothing.
  if (typeof text !== "string" || text === "") return tag;
  throw new ViewError(
    "AV_UNSAFE_VALUE",
    `<${tag.name}> holds code, and ${describe(text)} is text. If you wrote it, mark it with raw(…). ` +
      "Pass values in a block, with $text(value).",
  );
}

/** Prints the content of a script or a style. Raw code stays as it is, and every other item is escaped as one value. */
function code(value: unknown, context: EscapeContext): string {
  if (Array.isArray(value) && value.flat(Infinity).some(isRaw)) {
    return value.map((each) => code(each, context)).join("");
  }
  return printAt(
    value,
    value instanceof Markup && (value.kind === "js" || value.kind === "css")
      ? { ...context, sheet: true }
      : context,
  );
}

function checkHoldsNodes(parent: Tag | undefined, node: string): void {
  if (parent instanceof HtmlTag && parent.holdsTextOnly) {
    throw invalidMarkup(`${node} cannot stand in <${parent.name}>, which holds only text. Write $text(…).`);
  }
}
