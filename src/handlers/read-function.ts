import type * as Acorn from "acorn";
import type { Node } from "oxc-parser";
import { ANY, ARGUMENTS, type Facts, NO_FACTS, UNKNOWN_FACTS } from "../compiler/effects/effects.ts";
import { helperFacts, methodFacts, templateFacts } from "../compiler/effects/function-effects.ts";
import { type AnyFunction, isFunction, Tree } from "../compiler/syntax/walk.ts";
import { declaredFactsOf } from "./with-effects.ts";

/** How a function is called: with the view as `this`, with its object as `this`, or with data and the view. */
export type FunctionRole = "helper" | "method" | "template";

/** The facts of a function that has no source and cannot reach the view. */
const OPAQUE: Facts = { ...NO_FACTS, handoffs: [{ callee: ANY, values: [ARGUMENTS] }] };

const byFunction: Record<FunctionRole, WeakMap<object, Facts>> = {
  helper: new WeakMap(),
  method: new WeakMap(),
  template: new WeakMap(),
};

/** Closures that are made for each request share their source, so the source is the key. */
const known = new Map<string, Facts>();
const MOST_KNOWN = 5000;

let library: typeof Acorn | undefined;

/** What a function may do: what was declared for it, else what its source shows, else anything. */
export function factsOfFunction(fn: unknown, role: FunctionRole): Facts {
  if (typeof fn !== "function") return NO_FACTS;
  let facts = declaredFactsOf(fn) ?? byFunction[role].get(fn);
  if (!facts) {
    facts = readFunction(fn, role);
    byFunction[role].set(fn, facts);
  }
  return facts;
}

function readFunction(fn: object & { name: string }, role: FunctionRole): Facts {
  if (role !== "template" && (isBound(fn) || isNative(fn))) return OPAQUE;
  const source = sourceOf(fn);
  const key = `${role} ${source}`;
  let facts = known.get(key);
  if (!facts) {
    facts = readSource(source, role);
    if (known.size >= MOST_KNOWN) known.clear();
    known.set(key, facts);
  }
  return facts;
}

/** Whether it is one of JavaScript's own. A bound function and a proxy show no source either, but also no name. */
export function isNative(fn: object & { name: string }): boolean {
  return fn.name !== "" && sourceOf(fn) === `function ${fn.name}() { [native code] }`;
}

export function isBound(fn: object & { name: string }): boolean {
  return sourceOf(fn) === "function () { [native code] }" && String(fn.name).startsWith("bound ");
}

function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

function readSource(source: string, role: FunctionRole): Facts {
  const fn = parseFunction(source);
  if (!fn) return role === "method" ? OPAQUE : UNKNOWN_FACTS;
  const tree = new Tree(fn);
  if (role === "helper") return helperFacts(tree, fn);
  if (role === "method") return methodFacts(tree, fn);
  const facts = templateFacts(tree, fn, ["data", "view"]);
  // A function that is given the view may render anything, as far as cache keys and CSRF cookies go.
  return fn.params.length > 1 ? { ...facts, calls: [...facts.calls, ANY] } : facts;
}

/** The source of a function is an expression, or else a method, a getter or a setter. */
function parseFunction(source: string): AnyFunction | undefined {
  const expression = parseExpression(`(${source}\n)`) ?? parseExpression(`({${source}\n})`);
  const [property] = expression?.type === "ObjectExpression" ? expression.properties : [];
  const fn = property?.type === "Property" ? property.value : expression;
  return fn && isFunction(fn) ? fn : undefined;
}

function parseExpression(code: string): Node | undefined {
  try {
    library ??= loadLibrary();
    const { body } = library.parse(code, {
      ecmaVersion: "latest",
      allowImportExportEverywhere: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    });
    // Both parsers give ESTree.
    return (body[0] as Acorn.ExpressionStatement).expression as unknown as Node;
  } catch {
    // The caller then assumes the worst, which only costs a wait.
    return undefined;
  }
}

/**
 * Acorn is plain JavaScript, so a precompiled or bundled app can have it, unlike the compiler's parser.
 * It loads on first use. A bundler follows the first branch, and Node takes the second.
 */
function loadLibrary(): typeof Acorn {
  if (typeof require === "function") return require("acorn");
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)("acorn");
}
