import type { Node } from "oxc-parser";
import { entryOf } from "../../support/entry-of.ts";
import { isFunction, type Tree } from "./walk.ts";

export type Name = Node & { name: string };

/** Tells which node declares each name of a tree. */
export class Scopes {
  private readonly tree: Tree;
  private readonly names = new Map<Node, Set<string>>();
  private readonly declarations = new Map<Node, Node | undefined>();

  constructor(tree: Tree) {
    this.tree = tree;
    for (const node of tree.nodes) {
      for (const [pattern, scope] of declaredBy(node, tree)) {
        for (const identifier of identifiersOf(pattern)) {
          this.declarations.set(identifier, scope);
          if (scope) entryOf(this.names, scope, () => new Set<string>()).add(identifier.name);
        }
      }
    }
  }

  isDeclaration(identifier: Node): boolean {
    return this.declarations.has(identifier);
  }

  /** The node in which the variable of this name lives, or `undefined` if the name is free. */
  scopeOf(identifier: Name): Node | undefined {
    if (this.isDeclaration(identifier)) return this.declarations.get(identifier);
    let inner: Node = identifier;
    for (let scope = this.tree.parentOf(inner); scope; scope = this.tree.parentOf(scope)) {
      // The value that a `switch` tests is outside the scope of its cases.
      const isTested = scope.type === "SwitchStatement" && scope.discriminant === inner;
      if (!isTested && this.names.get(scope)?.has(identifier.name)) return scope;
      inner = scope;
    }
    return undefined;
  }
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
export function identifiersOf(pattern: Node | null): Name[] {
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
