import type { ArrowFunctionExpression, Function as FunctionNode, Node } from "oxc-parser";

export type AnyFunction = FunctionNode | ArrowFunctionExpression;

/** The TypeScript nodes that hold code. All others are types, and are gone at run time. */
const TYPESCRIPT_WITH_CODE = new Set([
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "TSEnumDeclaration",
  "TSParameterProperty",
]);

export function isType(node: Node): boolean {
  return node.type.startsWith("TS") && !TYPESCRIPT_WITH_CODE.has(node.type);
}

export function isFunction(node: Node): node is AnyFunction {
  const { type } = node;
  return (
    type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration"
  );
}

/** Children are found by their shape, so this works for any ESTree parser and needs to load none. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null) continue;
    if (Array.isArray(value)) for (const child of value) child && children.push(child);
    else if ((value as Partial<Node>).type) children.push(value as Node);
  }
  return children;
}

/** A syntax tree without its types, which can be walked upwards too. */
export class Tree {
  readonly root: Node;
  /** Every node in post-order: children come before their parent. */
  readonly nodes: Node[] = [];
  private readonly parents = new Map<Node, Node>();

  constructor(root: Node) {
    this.root = root;
    this.add(root);
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The nearest node around this one that passes the test. */
  enclosing<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined;
  enclosing(node: Node, test: (node: Node) => boolean): Node | undefined;
  enclosing(node: Node, test: (node: Node) => boolean): Node | undefined {
    let around = this.parentOf(node);
    while (around && !test(around)) around = this.parentOf(around);
    return around;
  }

  /** The outermost of the parentheses and type assertions around a node, or else the node. */
  wrapped(node: Node): Node {
    const parent = this.parentOf(node);
    return parent && unwrap(parent) !== parent ? this.wrapped(parent) : node;
  }

  private add(node: Node): void {
    for (const child of childrenOf(node)) {
      if (isType(child)) continue;
      this.parents.set(child, node);
      this.add(child);
    }
    this.nodes.push(node);
  }
}

/** The expression inside any parentheses and type assertions. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
      return unwrap(node.expression);
    default:
      return node;
  }
}

/** Whether a node is another, or is in it. */
export function isInside(node: Node, around: Node): boolean {
  return node.start >= around.start && node.end <= around.end;
}

/** The text of a string literal, or of a template literal without substitutions. */
export function stringValue(node: Node | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === "Literal" && typeof inner.value === "string") return inner.value;
  if (inner?.type !== "TemplateLiteral" || inner.expressions.length > 0) return undefined;
  return inner.quasis[0]?.value.cooked ?? undefined;
}

/** The name that a property has or a member expression reads, unless it is computed at run time. */
export function keyName(key: Node, computed: boolean): string | undefined {
  return !computed && key.type === "Identifier" ? key.name : stringValue(key);
}

/** Whether a node pauses its async function. */
export function suspends(node: Node): boolean {
  if (node.type === "VariableDeclaration") return node.kind === "await using";
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}
