import type { Escaping } from "./choose-escaping.ts";
import type { HtmlState } from "./html-state.ts";

/** Punctuation that follows a comparison in a script, and that no name in HTML holds. */
const OPERATOR = /[;(){}[\]&|?,+*]/;

/** A stray comma or semicolon after an attribute is a common typing error in HTML, so it does not count there. */
const IN_CONDITION = /[(&|?]/;

/** Libraries such as Angular and Vue put whole brackets in the names of attributes. */
const BRACKETS = /^[(["*]\S*$|\[\S*\]/;

/**
 * In output that may be printed as code, `i<n;` is a comparison, although HTML reads it as the start of a tag. A value
 * in such a stray tag is escaped when the code is printed. Until then it is references, which can spell no name.
 */
export function inStrayTag(state: HtmlState, next: string, at: number): Escaping | undefined {
  const { mode, element, attribute, tail, embedded, quote } = state;
  const context = { rule: "stray-tag" } as const;
  if (mode === "text")
    return tail === "<" && /^\s*[;)&|?,]/.test(next) ? { context, after: { ...state, tail: "" } } : undefined;
  const isStray = OPERATOR.test(element) || (IN_CONDITION.test(attribute) && !BRACKETS.test(attribute));
  if (!isStray || embedded || (mode === "value" && quote !== "none")) return undefined;
  if (mode === "before-value")
    return { context, after: { ...state, mode: "value", quote: "none", valueStart: at } };
  const startsName = mode === "tag" || mode === "after-name";
  return {
    context,
    after: startsName ? { ...state, mode: "attribute-name", attribute: "&", tail: "" } : state,
  };
}
