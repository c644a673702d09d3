import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import type { Refusal } from "./choose-escaping.ts";
import type { TagVisit } from "./context-analysis.ts";
import { describeState, type HtmlState } from "./html-state.ts";

/** Maps a rule to a stricter one that can safely replace it. */
const STRICTER: Readonly<Partial<Record<RuleName, RuleName>>> = {
  "js-statements": "js-expression",
  "json-document": "json-value",
  "js-markup-string": "js-string",
  "js-markup-template": "js-template",
  "css-declarations": "css-value",
  attributes: "element-name",
};

/** A tag compiles to one call, so this finds one context that is safe in every state that reaches the tag. */
export function mergeContexts(visits: readonly TagVisit[]): EscapeContext | Refusal {
  // No rule lets a value end a comment or a textarea, so those states are ignored if there are others.
  const live = visits.filter(({ before }) => !isInert(before));
  const [first, ...others] = live.length > 0 ? live : visits;
  let merged = first?.context ?? { rule: "html" };
  for (const { context, before } of others) {
    if (typeof merged === "string") break;
    merged =
      typeof context === "string"
        ? context
        : (combine(merged, context) ?? combine(context, merged) ?? conflict(first!.before, before));
  }
  return merged;
}

/**
 * The refinements that a tag can do without, mildest first. A URL whose root may or may not stand before a tag is
 * held, and checked as a whole.
 */
const OPTIONAL: readonly (RuleName | undefined)[] = [
  undefined,
  "url-query-rest",
  "url-query",
  "url-root",
  "url-root-segment",
  "js-name",
];

/** Finds one refinement for all the states that reach a tag. */
export function mergeRefinements(visits: readonly TagVisit[]): { rule: RuleName | undefined } | Refusal {
  const live = visits.filter(({ before }) => !isInert(before));
  const rules = live.map(({ refinement }) => refinement);
  if (rules.every((rule) => OPTIONAL.includes(rule)))
    return { rule: OPTIONAL.find((rule) => rules.includes(rule)) };
  if (
    rules.every((rule) => rule === "directive-code" || rule === "js-name") &&
    rules.includes("directive-code")
  )
    return { rule: "directive-code" };
  const other = live.find(({ refinement }) => refinement !== rules[0]);
  return other ? conflict(live[0]!.before, other.before) : { rule: rules[0] };
}

function isInert({ mode, embedded }: HtmlState): boolean {
  return mode === "comment" || mode === "declaration" || (mode === "raw-text" && !embedded);
}

/** Returns `strong` with the details of both contexts, if it can safely replace `weak`. */
function combine(weak: EscapeContext, strong: EscapeContext): EscapeContext | undefined {
  const isStricter =
    STRICTER[weak.rule] === strong.rule || (weak.rule === "html" && strong.rule === "comment-end");
  if ((weak.rule !== strong.rule && !isStricter) || weak.quote !== strong.quote) return undefined;
  if (weak.inUrl !== strong.inUrl || weak.inner !== strong.inner) return undefined;
  if (weak.whole && !strong.whole) return undefined;
  if (weak.url && weak.url !== strong.url && weak.url !== "image-url") return undefined;
  if (weak.rule === "attributes") {
    if (strong.rule !== "attributes") return strong;
    return { ...weak, ...strong, element: weak.element === strong.element ? weak.element : "" };
  }
  if (weak.before !== strong.before) return undefined;
  const element = weak.element === strong.element ? weak.element : "";
  return {
    ...strong,
    ...(weak.foreign && { foreign: true }),
    element,
    guarded: weak.guarded ?? strong.guarded,
    sheet: weak.sheet && strong.sheet,
  };
}

function conflict(one: HtmlState, other: HtmlState): string {
  const [here, there] = [describeState(one), describeState(other)];
  const where = here === there ? `at two kinds of place ${here}` : `${here} or ${there}`;
  return (
    `This tag may stand ${where}, depending on the code before it, so it cannot be escaped. ` +
    "Close in each branch, loop or block what it opens, or move this tag into the branches."
  );
}
