import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import type { Refusal } from "./choose-escaping.ts";
import type { TagVisit } from "./context-analysis.ts";
import type { KnownValue } from "./known-values.ts";
import { judgeLiterals } from "./literal-attributes.ts";
import { mergeContexts, mergeRefinements } from "./merge-contexts.ts";

/** How one tag prints, in every state that reaches it. */
export interface ResolvedTag {
  readonly context: EscapeContext;
  readonly refinement?: RuleName | undefined;
}

export const VERBATIM: ResolvedTag = { context: { rule: "verbatim" } };

const IN_CODE = /^js(?:on)?-(?:statements|document|expression|value|data)$/;

/** Joins what the HTML around a tag needs with what its source tells. `isLoop` is for a `map` whose block prints. */
export function resolveTag(
  visits: readonly TagVisit[],
  known: KnownValue,
  isLoop: boolean,
): ResolvedTag | Refusal {
  const merged = mergeContexts(visits);
  const refined = mergeRefinements(visits);
  if (typeof merged === "string") return known.isRaw ? VERBATIM : merged;
  // No escaping depends on the name of an attribute whose value is static, so the author may choose any.
  const isFreeName = merged.rule === "attribute-name" && visits.every(({ hasStaticValue }) => hasStaticValue);
  if (known.isRaw) return { context: merged, refinement: isFreeName ? "attributes" : undefined };
  // A literal outside a string is a piece of the author's own code, or of the author's own URL.
  const isAuthors =
    known.isLiteral &&
    merged.rule === "html" &&
    visits.every(({ refinement }) =>
      /^(?:directive(?:-code)?|js-name|url-query-rest)?$/.test(refinement ?? ""),
    );
  if (typeof refined === "string" && !isAuthors) return refined;

  const states = visits.map(({ before }) => before);
  const context = judgeLiterals(merged, known.literals, states, isFreeName);
  if (typeof context === "string") return context;
  if (isAuthors || typeof refined === "string") return { context };
  // Such a loop returns an array of `undefined`, which must not be printed as JSON.
  if (isLoop && IN_CODE.test(context.rule)) return { context: { ...context, rule: "js-items" } };
  if (isLoop && refined.rule?.match(/^directive(?:-code)?$/)) return { context, refinement: "js-items" };
  const isJsonText = known.isJson && context.rule.startsWith("json-");
  return { context, refinement: isJsonText ? "json-text" : refined.rule };
}
