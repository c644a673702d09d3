import type { Node } from "oxc-parser";
import { isFunction } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { blockUseOf } from "./block-use.ts";

/** No script and no style sheet starts with a tag. An old script may start with `<!--`, so comments are skipped. */
const STARTS_WITH_TAG = /^(?:\s|<!--.*?-->)*<(?:[a-z/?]|!doctype|$)/is;

/**
 * Finds the statements whose output a caller may print as code: those of a template or a captured block whose
 * text does not start with a tag. Only these note their values, so a page of HTML pays nothing.
 */
export function findPossibleCode(parsed: ParsedTemplate): (statement: Node) => boolean {
  const isCaptured = (node: Node): boolean => isFunction(node) && blockUseOf(node, parsed).how === "captured";
  const ownerOf = (statement: Node): Node | undefined => parsed.tree.enclosing(statement, isCaptured);
  const isHtml = new Map<Node | undefined, boolean>();
  for (const [statement, { token }] of [...parsed.prints].sort(([a], [b]) => a.start - b.start)) {
    if (token.type !== "text" || /^(?:\s|<!--.*?-->)*$/s.test(token.text.slice(0, 200))) continue;
    const owner = ownerOf(statement);
    if (!isHtml.has(owner)) isHtml.set(owner, STARTS_WITH_TAG.test(token.text));
  }
  return (statement) => !isHtml.get(ownerOf(statement));
}
