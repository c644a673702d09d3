import type { IdentifierReference, Node } from "oxc-parser";
import { Scopes } from "./scopes.ts";
import type { Tree } from "./walk.ts";

/** Every use of a name that the code itself does not declare. */
export function freeNames(tree: Tree, scopes = new Scopes(tree)): IdentifierReference[] {
  return tree.nodes.filter(
    (node): node is IdentifierReference =>
      node.type === "Identifier" &&
      !scopes.isDeclaration(node) &&
      isReference(node, tree.parentOf(node)!) &&
      !scopes.scopeOf(node),
  );
}

/** Whether an identifier refers to a variable, rather than naming a property or a label. */
export function isReference(node: Node, parent: Node): boolean {
  switch (parent.type) {
    case "MemberExpression":
      return parent.object === node || parent.computed;
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
    case "AccessorProperty":
      return parent.key !== node || parent.computed;
    case "LabeledStatement":
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "ImportSpecifier":
    case "ImportAttribute":
      return false;
    default:
      return true;
  }
}

/** Whether a name or a member is the target of an assignment, `++` or `delete`. */
export function isAssigned(node: Node, tree: Tree): boolean {
  const target = tree.wrapped(node);
  const parent = tree.parentOf(target);
  switch (parent?.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === target;
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
      return true;
    case "UnaryExpression":
      return parent.operator === "delete";
    case "Property":
      return parent.value === target && tree.parentOf(parent)?.type === "ObjectPattern";
    default:
      return false;
  }
}
