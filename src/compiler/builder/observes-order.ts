import type { Node } from "oxc-parser";
import { changesIn, ownerOf } from "../effects/changes.ts";
import { keyName, type Tree } from "../syntax/walk.ts";

/** Whether a builder could tell that a list which it does not await was finished later. */
export function observesOrder(tree: Tree): boolean {
  const lists = tree.nodes.filter(
    (node) => writesList(node) && tree.parentOf(tree.wrapped(node))?.type !== "AwaitExpression",
  );
  if (lists.length === 0) return false;
  if (lists.some((list) => tree.enclosing(list, ({ type }) => type === "TryStatement"))) return true;
  // An element may be called `add` or `set`, and writing it changes nothing.
  const builders = new Set(lists.map((list) => nameOf(ownerOf((list as Node & { callee: Node }).callee))));
  return changesIn(tree, () => true).some((change) => !builders.has(nameOf(ownerOf(change))));
}

function writesList(node: Node): boolean {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  const name = callee?.type === "MemberExpression" ? keyName(callee.property, callee.computed) : undefined;
  return name === "$each" || name === "$render" || name === "render";
}

function nameOf(node: Node): string | undefined {
  return node.type === "Identifier" ? node.name : undefined;
}
