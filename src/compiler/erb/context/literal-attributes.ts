import { describe } from "../../../errors/describe.ts";
import { ViewError } from "../../../errors/view-error.ts";
import { type EscapeContext, printAt } from "../../../escaping/html/escape-context.ts";
import type { Refusal } from "./choose-escaping.ts";
import type { HtmlState } from "./html-state.ts";
import { advance } from "./html-tokenizer.ts";

/**
 * Judges the literals that a tag may print inside a start tag, as in `<%= on ? 'class="a"' : "" %>`. The author
 * wrote them, so whole attributes are accepted as static text would be. Any other that the rule would refuse when
 * it runs is refused here.
 */
export function judgeLiterals(
  context: EscapeContext,
  literals: readonly string[],
  states: readonly HtmlState[],
  isFreeName: boolean,
): EscapeContext | Refusal {
  if (!/^(?:attributes|attribute-name|element-name)$/.test(context.rule)) return context;
  const refused = literals.filter((literal) => isRefused(literal, context));
  // Where the tag's value runs into a name, the literal must end its last attribute itself.
  const end = context.after || context.rule === "attribute-name" ? /["'\s]$/ : /$/;
  const isRight = (literal: string): boolean =>
    (isFreeName && /^[\w:.@-]+$/.test(literal)) ||
    (end.test(literal) && states.every((state) => isWhole(literal, state)));
  const wrong = refused.find((literal) => !isRight(literal));
  if (wrong === undefined) return refused.length > 0 ? { ...context, literals: refused } : context;
  return (
    `${describe(wrong)} cannot stand here, because it changes how the HTML after it is read. Print whole ` +
    "attributes with a space before them, or write each form out in a branch of an if."
  );
}

function isRefused(literal: string, context: EscapeContext): boolean {
  try {
    printAt(literal, context);
    return false;
  } catch (error) {
    if (error instanceof ViewError) return true;
    throw error;
  }
}

/** Whether text leaves the tokenizer between the attributes of the same tag. */
function isWhole(text: string, before: HtmlState): boolean {
  const { mode, element } = advance(before, `${text} `, 0).state;
  const leavesTag = text.replace(/"[^"]*"|'[^']*'/g, "").includes(">");
  return (
    before.mode !== "text" && !leavesTag && element === before.element && /^(?:tag|after-name)$/.test(mode)
  );
}
