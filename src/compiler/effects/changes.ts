import type { Node } from "oxc-parser";
import { isAssigned } from "../syntax/free-names.ts";
import { isFunction, keyName, type Tree, unwrap } from "../syntax/walk.ts";
import { callOf } from "./effect-finder.ts";
import { MUTATORS } from "./known-functions.ts";

const PART_OF_PATTERN = /Pattern$|^(?:Property|RestElement)$/;

/** The `a` of `a.b.c`. */
export function ownerOf(node: Node): Node {
  const inner = unwrap(node);
  return inner.type === "MemberExpression" ? ownerOf(inner.object) : inner;
}

/** Whether a member is assigned, or is called as a method that changes its object. */
export function changesObject(node: Node, tree: Tree): boolean {
  if (node.type !== "MemberExpression") return false;
  const object = unwrap(node.object);
  // The analysis of shared data knows exactly who reads an assign.
  if (object.type === "Identifier" && object.name === "assigns") return false;
  const name = keyName(node.property, node.computed) ?? "";
  return isAssigned(node, tree) || (MUTATORS.has(name) && callOf(node, tree) !== undefined);
}

/** Whether a name gets a new value. The names in a pattern that declares them do not. */
export function isReassigned(name: Node, tree: Tree): boolean {
  if (!isAssigned(name, tree)) return false;
  const user = tree.enclosing(name, ({ type }) => !PART_OF_PATTERN.test(type));
  return (
    user !== undefined &&
    user.type !== "VariableDeclarator" &&
    user.type !== "CatchClause" &&
    !isFunction(user)
  );
}

/** The changes that other code could see: those to an object, and those to a variable that functions share. */
export function changesIn(tree: Tree, isVariable: (name: Node) => boolean): Node[] {
  const names = tree.nodes.filter((node) => node.type === "Identifier").filter(isVariable);
  const changed = names.filter((node) => isReassigned(node, tree));
  const users = new Map(changed.map(({ name }) => [name, new Set<Node | undefined>()]));
  for (const node of names) users.get(node.name)?.add(tree.enclosing(node, isFunction));
  return [
    ...tree.nodes.filter((node) => changesObject(node, tree)),
    ...changed.filter(({ name }) => users.get(name)!.size > 1),
  ];
}
