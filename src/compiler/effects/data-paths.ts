import type { CallExpression, NewExpression, Node } from "oxc-parser";
import { isReference } from "../syntax/free-names.ts";
import { identifiersOf } from "../syntax/scopes.ts";
import { type AnyFunction, childrenOf, isFunction, keyName, type Tree, unwrap } from "../syntax/walk.ts";
import type { HelperDeclarations } from "./declarations.ts";
import { ANY, ARGUMENTS, type DataPath, OUTER, YIELDED } from "./effects.ts";

export const VIEW = "(view)";
export const ASSIGNS = "(assigns)";
/** One of the engine's builders, which changes no data. */
export const BUILDER = "(builder)";
/** One of JavaScript's globals, which holds no data. */
export const GLOBAL = "(global)";

/** Where the value of a name or `this` comes from: a path, a constant above, or somewhere inside a path. */
export type Origin = DataPath | { readonly within: DataPath };

export type Origins = ReadonlyMap<Node, Origin>;

/** Nodes whose value is a primitive, and so holds no data that could be changed. */
const PRIMITIVE = /^(Literal|TemplateLiteral|BinaryExpression|UnaryExpression|UpdateExpression)$/;

/** The origin of each use of an imported name. */
export function importsOf(tree: Tree): [Node, Origin][] {
  const statements = tree.root.type === "Program" ? tree.root.body : [];
  const imported = new Set(
    statements.flatMap((node) =>
      node.type === "ImportDeclaration" ? node.specifiers.map(({ local }) => local.name) : [],
    ),
  );
  if (imported.size === 0) return [];
  return tree.nodes.flatMap((node): [Node, Origin][] =>
    node.type === "Identifier" && imported.has(node.name) ? [[node, `${OUTER}.${node.name}`]] : [],
  );
}

export function isCall(node: Node): node is CallExpression | NewExpression {
  return node.type === "CallExpression" || node.type === "NewExpression";
}

/** The expression inside any parentheses, type assertions and optional chain. */
export function bare(node: Node): Node {
  const inner = unwrap(node);
  return inner.type === "ChainExpression" ? bare(inner.expression) : inner;
}

/** The object of a method call, as a list of one. The list is empty for a plain call. */
export function receiverOf(callee: Node): Node[] {
  const inner = bare(callee);
  return inner.type === "MemberExpression" ? [inner.object] : [];
}

/**
 * Tells which data an expression may hold. It is a may-alias analysis that ignores the order of
 * statements and treats variables of the same name as one. So it may report too much, but never too little.
 */
export class DataPaths {
  private readonly tree: Tree;
  private readonly origins: Origins;
  private readonly helpers: HelperDeclarations;
  /** For each variable, every value that may be assigned to it. */
  private readonly sources = new Map<string, (Node | DataPath)[]>();

  constructor(tree: Tree, origins: Origins, helpers: HelperDeclarations) {
    this.tree = tree;
    this.helpers = helpers;
    this.origins = origins;
    for (const node of tree.nodes) this.bindVariables(node);
    for (const node of tree.nodes) if (isCall(node)) this.bindParameters(node);
  }

  /** The path of an expression, if the expression certainly has that one value. */
  exact(node: Node): DataPath | undefined {
    const inner = bare(node);
    if (inner.type !== "MemberExpression") {
      const origin = this.origins.get(inner);
      const isRebound = inner.type === "Identifier" && this.sources.has(inner.name);
      return typeof origin === "string" && !isRebound ? origin : undefined;
    }
    const object = this.exact(inner.object);
    const key = keyName(inner.property, inner.computed);
    if (object === undefined || object === ANY || key === undefined || key.includes(".")) return undefined;
    if (object === VIEW) return key === "assigns" ? ASSIGNS : key === "view" ? VIEW : key;
    return object === ASSIGNS ? key : `${object}.${key}`;
  }

  /** The paths of all the data that the expressions may hold, in whole or in part. */
  of(nodes: readonly Node[]): DataPath[] {
    if (nodes.length === 0) return [];
    const paths = new Set<DataPath>();
    const pending = new Set<Node | DataPath>(nodes);
    for (const each of pending) {
      if (typeof each !== "string") for (const source of this.sourcesOf(each)) pending.add(source);
      else if (each === VIEW || each === ASSIGNS) paths.add(ANY);
      else if (each.startsWith(ARGUMENTS)) paths.add(ARGUMENTS);
      else if (!each.startsWith(BUILDER) && !each.startsWith(GLOBAL)) paths.add(each);
    }
    return [...paths];
  }

  /** The functions that an expression stands for, if all of them are defined in this code. */
  functionsOf(node: Node): AnyFunction[] | undefined {
    const inner = bare(node);
    if (isFunction(inner)) return [inner];
    if (inner.type !== "Identifier" || this.origins.has(inner)) return undefined;
    const values = this.sources
      .get(inner.name)
      ?.map((each) => (typeof each === "string" ? inner : bare(each)));
    return values?.every(isFunction) ? values : undefined;
  }

  private sourcesOf(node: Node): readonly (Node | DataPath)[] {
    const exact = this.exact(node);
    if (exact !== undefined) return [exact];
    if (PRIMITIVE.test(node.type)) return [];
    if (isFunction(node)) return this.resultsOf(node);
    if (isCall(node)) return [...this.resultOf(node.callee), ...node.arguments];
    switch (node.type) {
      case "Identifier": {
        if (!isReference(node, this.tree.parentOf(node) ?? node)) return [];
        const origin = this.origins.get(node);
        const assigned = this.sources.get(node.name) ?? [];
        if (origin === undefined) return assigned;
        return [typeof origin === "string" ? origin : origin.within, ...assigned];
      }
      case "MemberExpression":
        return [node.object];
      case "ConditionalExpression":
        return [node.consequent, node.alternate];
      case "Property":
        return [node.value];
      default:
        return childrenOf(node);
    }
  }

  /** What a call may return, other than its arguments. */
  private resultOf(callee: Node): (Node | DataPath)[] {
    const path = this.exact(callee);
    if (path === undefined) return [callee];
    if (path.startsWith(OUTER)) return [];
    return path.includes(".") ? receiverOf(callee) : [`${path}()`];
  }

  private resultsOf(fn: AnyFunction): Node[] {
    if (fn.body && fn.body.type !== "BlockStatement") return [fn.body];
    const results = (node: Node): Node[] => {
      if (node.type === "ReturnStatement" || node.type === "YieldExpression")
        return node.argument ? [node.argument] : [];
      return isFunction(node) ? [] : childrenOf(node).flatMap(results);
    };
    return fn.body ? results(fn.body) : [];
  }

  private bindVariables(node: Node): void {
    if (node.type === "VariableDeclarator" && node.init) this.bind(node.id, [node.init]);
    else if (node.type === "AssignmentExpression" || node.type === "AssignmentPattern")
      this.bind(node.left, [node.right]);
    else if ((node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") && node.id)
      this.bind(node.id, [node]);
    else if (node.type === "ForOfStatement") {
      const { left, right } = node;
      this.bind(left.type === "VariableDeclaration" ? left.declarations[0]!.id : left, [right]);
    }
  }

  /** A local function receives the arguments of its calls. A callback may receive anything that its call has. */
  private bindParameters(call: CallExpression | NewExpression): void {
    const bindAll = (fn: Node, values: (Node | DataPath)[]): void => {
      for (const { params } of this.functionsOf(fn) ?? [])
        for (const param of params) this.bind(param, values);
    };
    bindAll(call.callee, call.arguments);
    const callee = this.exact(call.callee) ?? "";
    const yielded = this.helpers.get(callee)?.renders || callee.endsWith(".$render") ? [YIELDED] : [];
    for (const argument of call.arguments) {
      const callbacks = optionsIn(argument);
      if (!callbacks.some((each) => this.functionsOf(each))) continue;
      const values = [
        ...this.resultOf(call.callee),
        ...call.arguments.filter((each) => each !== argument),
        ...yielded,
      ];
      for (const callback of callbacks)
        bindAll(callback, callback === argument ? values : [...values, argument]);
    }
  }

  private bind(pattern: Node, values: readonly (Node | DataPath)[]): void {
    for (const { name } of identifiersOf(pattern)) {
      const sources = this.sources.get(name) ?? [];
      sources.push(...values);
      this.sources.set(name, sources);
    }
  }
}

/** An argument, or the values in it if it is an object literal. */
function optionsIn(argument: Node): Node[] {
  if (argument.type !== "ObjectExpression") return [argument];
  const values: Node[] = [];
  for (const each of argument.properties) if (each.type === "Property") values.push(...optionsIn(each.value));
  return values;
}
