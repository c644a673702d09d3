import type { Node } from "oxc-parser";
import { isFunction } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { blockUseOf, isIterated } from "./block-use.ts";

/** No script and no style sheet starts with a tag. */
const STARTS_WITH_TAG = /^<(?:[a-z/?]|!doctype|$)/i;

/**
 * Finds the statements whose output a caller may print as code: those of a template or a block whose text does not
 * start with a tag. Only these note their values, so a page of HTML pays nothing.
 */
export function findPossibleCode(parsed: ParsedTemplate): (statement: Node) => boolean {
  /** The blocks whose output may start with or before this node. `undefined` stands for the template. */
  const ownersOf = (node: Node): (Node | undefined)[] => {
    const block = parsed.tree.enclosing(node, isFunction);
    if (!block) return [undefined];
    const { how } = blockUseOf(block, parsed);
    if (how === "captured") return [block];
    const outer = ownersOf(block);
    // An app's helper whose result is not printed may call its block in place, or put it in a region.
    return how === "repeated" && !isIterated(block, parsed.tree) ? [block, ...outer] : outer;
  };

  const isHtml = new Map<Node | undefined, boolean>();
  for (const [statement, { token }] of [...parsed.prints].sort(([a], [b]) => a.start - b.start)) {
    if (token.type !== "text") continue;
    const undecided = ownersOf(statement).filter((owner) => !isHtml.has(owner));
    // An old script may start with `<!--`, so a comment decides nothing.
    const text = undecided.length > 0 ? token.text.replace(/<!--.*?-->/gs, "").trimStart() : "";
    if (text !== "") for (const owner of undecided) isHtml.set(owner, STARTS_WITH_TAG.test(text));
  }
  return (statement) => ownersOf(statement).some((owner) => !isHtml.get(owner));
}
