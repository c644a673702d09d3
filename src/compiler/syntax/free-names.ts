import type { IdentifierReference, Node } from "oxc-parser";
import { isFunction, type Tree } from "./walk.ts";

/** Every use of a name that the code itself does not declare. */
export function freeNames(tree: Tree): IdentifierReference[] {
  const scopes = new Map<Node, Set<string>>();
  const declarations = new Set<Node>();
  for (const node of tree.nodes) {
    for (const [pattern, scope] of declaredBy(node, tree)) {
      for (const identifier of identifiersOf(pattern)) {
        declarations.add(identifier);
        if (scope) scopes.set(scope, (scopes.get(scope) ?? new Set<string>()).add(identifier.name));
      }
    }
  }
  const isDeclared = (node: IdentifierReference): boolean => {
    for (let scope = tree.parentOf(node); scope; scope = tree.parentOf(scope)) {
      if (scopes.get(scope)?.has(node.name)) return true;
    }
    return false;
  };
  return tree.nodes.filter(
    (node): node is IdentifierReference =>
      node.type === "Identifier" &&
      !declarations.has(node) &&
      isReference(node, tree.parentOf(node)!) &&
      !isDeclared(node as IdentifierReference),
  );
}

/** The patterns that a node declares, each with its scope. `declare` binds nothing at run time. */
function declaredBy(node: Node, tree: Tree): [Node, Node | undefined][] {
  switch (node.type) {
    case "VariableDeclaration": {
      const scope = tree.enclosing(node, node.kind === "var" ? isVarScope : isBlockScope);
      return node.declarations.map(({ id }) => [id, node.declare ? undefined : scope]);
    }
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression": {
      const scope = node.type === "FunctionDeclaration" ? tree.enclosing(node, isBlockScope) : node;
      const declared = node.params.map((param): [Node, Node | undefined] => [param, node]);
      return node.id ? [...declared, [node.id, scope]] : declared;
    }
    case "ClassDeclaration":
    case "TSEnumDeclaration":
      return node.id ? [[node.id, tree.enclosing(node, isBlockScope)]] : [];
    case "ClassExpression":
      return node.id ? [[node.id, node]] : [];
    case "CatchClause":
      return node.param ? [[node.param, node]] : [];
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => [local, tree.parentOf(node)]);
    default:
      return [];
  }
}

/** The identifiers that a binding pattern declares. */
export function identifiersOf(pattern: Node | null): (Node & { name: string })[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return (pattern.properties as Node[]).flatMap(identifiersOf);
    case "ArrayPattern":
      return (pattern.elements as (Node | null)[]).flatMap(identifiersOf);
    case "Property":
      return identifiersOf(pattern.value);
    case "AssignmentPattern":
      return identifiersOf(pattern.left);
    case "RestElement":
      return identifiersOf(pattern.argument);
    case "TSParameterProperty":
      return identifiersOf(pattern.parameter);
    default:
      return [];
  }
}

function isVarScope(node: Node): boolean {
  return node.type === "Program" || node.type === "StaticBlock" || isFunction(node);
}

function isBlockScope(node: Node): boolean {
  return isVarScope(node) || /^(Block|Switch|For|ForIn|ForOf)Statement$/.test(node.type);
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
