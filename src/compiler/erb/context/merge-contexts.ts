import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import { type Context, describeContext } from "./context.ts";

interface Option {
  readonly spot: EscapeContext | string;
  readonly before: Context;
}

/** For some rules, the one that is safe wherever they are, and in more places. */
const STRICTER: Readonly<Partial<Record<RuleName, RuleName>>> = {
  "js-statements": "js-expression",
  "json-document": "json-value",
  "js-markup-string": "js-string",
  "js-markup-template": "js-template",
  "css-declarations": "css-value",
  attributes: "element-name",
};

/** The one way to print that suits every context in which a tag may stand, or why there is none. */
export function mergeContexts(options: readonly Option[]): EscapeContext | string {
  // No rule lets a value end a comment or a textarea, so those give way, as when a condition opens one.
  const live = options.filter(({ before }) => !isInert(before));
  const [first, ...others] = live.length > 0 ? live : options;
  let agreed = first?.spot ?? { rule: "html" };
  for (const { spot, before } of others) {
    if (typeof agreed === "string") break;
    agreed =
      typeof spot === "string"
        ? spot
        : (combine(agreed, spot) ?? combine(spot, agreed) ?? conflict(first!.before, before));
  }
  return agreed;
}

function isInert({ mode, inner }: Context): boolean {
  return mode === "comment" || mode === "declaration" || (mode === "content" && !inner);
}

/** The second spot, if it is also safe in the place of the first. */
function combine(weak: EscapeContext, strong: EscapeContext): EscapeContext | undefined {
  const isStricter =
    STRICTER[weak.rule] === strong.rule || (weak.rule === "html" && strong.rule === "comment-end");
  if ((weak.rule !== strong.rule && !isStricter) || weak.quote !== strong.quote) return undefined;
  if (weak.whole && !strong.whole) return undefined;
  if (weak.url && weak.url !== strong.url && weak.url !== "image-url") return undefined;
  if (weak.rule === "attributes") {
    if (strong.rule !== "attributes") return strong;
    return { ...weak, ...strong, element: weak.element === strong.element ? weak.element : "" };
  }
  if (weak.before !== strong.before) return undefined;
  const element = weak.element === strong.element ? weak.element : "";
  return { ...strong, element, guarded: weak.guarded ?? strong.guarded, sheet: weak.sheet && strong.sheet };
}

function conflict(one: Context, other: Context): string {
  const [here, there] = [describeContext(one), describeContext(other)];
  const places = here === there ? `at two kinds of place ${here}` : `${here} or ${there}`;
  return (
    `This tag may stand ${places}, depending on the code before it, so it cannot be escaped. ` +
    "Close in each branch, loop or block what it opens, or move this tag into the branches."
  );
}
