import type * as Acorn from "acorn";
import type { Node } from "oxc-parser";
import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { ANY, ARGUMENTS, type Effects, NO_EFFECTS, UNKNOWN_EFFECTS } from "../compiler/effects/effects.ts";
import { helperEffects, methodEffects, templateEffects } from "../compiler/effects/function-effects.ts";
import { type AnyFunction, isFunction, Tree } from "../compiler/syntax/walk.ts";
import { BoundedMap } from "../support/bounded-map.ts";
import { declaredEffectsOf } from "./with-effects.ts";

/** How a function is called: with the view as `this`, with its object as `this`, or with data and the view. */
export type FunctionRole = "helper" | "method" | "template";

/** The effects of a function that has no source and cannot reach the view. */
const OPAQUE: Effects = { ...NO_EFFECTS, handoffs: [{ callee: ANY, values: [ARGUMENTS] }] };

const byFunction: Record<FunctionRole, WeakMap<object, Effects>> = {
  helper: new WeakMap(),
  method: new WeakMap(),
  template: new WeakMap(),
};

/** The effects by source text, so that closures made for each request are parsed only once. */
const known = new BoundedMap<Effects>({ maxEntries: 5000, maxKeyLength: Infinity });

let library: typeof Acorn | undefined;

/**
 * What a function may do: what `withEffects` declared, else what its source shows, else anything.
 * Results are cached without regard to `helpers`, because every engine has the same built-in helpers.
 */
export function effectsOfFunction(fn: unknown, role: FunctionRole, helpers: HelperDeclarations): Effects {
  if (typeof fn !== "function") return NO_EFFECTS;
  let effects = declaredEffectsOf(fn) ?? byFunction[role].get(fn);
  if (!effects) {
    effects = readFunction(fn, role, helpers);
    byFunction[role].set(fn, effects);
  }
  return effects;
}

function readFunction(
  fn: object & { name: string },
  role: FunctionRole,
  helpers: HelperDeclarations,
): Effects {
  if (role !== "template" && (isBound(fn) || isNative(fn))) return OPAQUE;
  const source = sourceOf(fn);
  const key = `${role} ${source}`;
  return known.get(key) ?? known.remember(key, readSource(source, role, helpers));
}

/** Whether a function is built into JavaScript. A bound function or a proxy has native source too, but without a name. */
export function isNative(fn: object & { name: string }): boolean {
  return fn.name !== "" && sourceOf(fn) === `function ${fn.name}() { [native code] }`;
}

export function isBound(fn: object & { name: string }): boolean {
  return sourceOf(fn) === "function () { [native code] }" && String(fn.name).startsWith("bound ");
}

function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

function readSource(source: string, role: FunctionRole, helpers: HelperDeclarations): Effects {
  const fn = parseFunction(source);
  if (!fn) return role === "method" ? OPAQUE : UNKNOWN_EFFECTS;
  const tree = new Tree(fn);
  if (role === "helper") return helperEffects(tree, fn, helpers);
  if (role === "method") return methodEffects(tree, fn, helpers);
  const effects = templateEffects(tree, fn, ["data", "view"], helpers);
  // Cache keys and CSRF cookies must assume that a function with the view may call any helper.
  return fn.params.length > 1 ? { ...effects, calls: [...effects.calls, ANY] } : effects;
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
    // Acorn and oxc both produce ESTree, so the analysis works on either.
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
