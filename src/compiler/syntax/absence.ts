import type { Node } from "oxc-parser";
import { type Tree, unwrap } from "./walk.ts";

/** Whether code expects that a value may be absent, as `user?.name`, `user ?? guest` and `if (user)` do. */
export function isTestedForAbsence(node: Node, tree: Tree): boolean {
  const value = tree.wrapped(node);
  const parent = tree.parentOf(value);
  switch (parent?.type) {
    case "MemberExpression":
      return parent.optional && parent.object === value;
    case "IfStatement":
    case "ConditionalExpression":
      return parent.test === value;
    case "LogicalExpression":
      return parent.left === value || isTestedForAbsence(parent, tree);
    case "UnaryExpression":
      return parent.operator === "!";
    case "BinaryExpression":
      return /^[!=]==?$/.test(parent.operator) && [parent.left, parent.right].some(isNothing);
    default:
      return false;
  }
}

function isNothing(node: Node): boolean {
  const value = unwrap(node);
  return value.type === "Identifier"
    ? value.name === "undefined"
    : value.type === "Literal" && value.raw === "null";
}
