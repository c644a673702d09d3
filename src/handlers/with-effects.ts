import { ANY, ARGUMENTS, type Effects, NO_EFFECTS } from "../compiler/effects/effects.ts";
import { checkOptions } from "../errors/check-options.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";

/**
 * Everything that a function does to a render, other than return a value. In a list, `"*"` stands for any name.
 *
 * @example
 * const effects: DeclaredEffects = { readsAssigns: ["post"], writesRegions: ["title"] };
 */
export interface DeclaredEffects {
  readonly readsAssigns?: readonly string[];
  /** The assigns that it sets, or changes something in. */
  readonly changesAssigns?: readonly string[];
  /** Whether it changes an object that it is given. */
  readonly changesArguments?: boolean;
  readonly readsRegions?: readonly string[];
  readonly writesRegions?: readonly string[];
  /** The partials that it renders. Their effects count as its own. */
  readonly renders?: readonly string[];
  /** The helpers that it calls. Their effects count as its own. */
  readonly calls?: readonly string[];
}

const LISTS = [
  "readsAssigns",
  "changesAssigns",
  "readsRegions",
  "writesRegions",
  "renders",
  "calls",
] as const;

const declared = new WeakMap<object, Effects>();

/**
 * Declares the effects of a helper or a template function, and returns the function. A streamed
 * layout then relies on the declaration, and the function's source is not read.
 *
 * @example
 * const helpers = { price: withEffects(memoize(formatPrice), {}) };
 */
export function withEffects<Fn extends (...args: never[]) => unknown>(fn: Fn, effects: DeclaredEffects): Fn {
  if (typeof fn !== "function") {
    throw invalidArgument(
      `withEffects takes a function first, but got ${describe(fn)}. Write withEffects(helper, {}).`,
    );
  }
  checkEffects(effects);
  const { readsAssigns = [], changesAssigns = [], renders = [], calls = [] } = effects;
  declared.set(fn, {
    ...NO_EFFECTS,
    renders,
    calls: renders.length > 0 ? [...calls, "render"] : calls,
    names: readsAssigns,
    sets: changesAssigns,
    reads: effects.readsRegions ?? [],
    writes: effects.writesRegions ?? [],
    changes: effects.changesArguments ? [...changesAssigns, ARGUMENTS] : changesAssigns,
    handoffs: calls.map((callee) => ({ callee, values: [ARGUMENTS, ...readsAssigns] })),
    aliases: renders.length > 0 ? [{ name: ANY, values: [ARGUMENTS, ...readsAssigns] }] : [],
  });
  return fn;
}

export function declaredEffectsOf(fn: object): Effects | undefined {
  return declared.get(fn);
}

function checkEffects(effects: DeclaredEffects): void {
  checkOptions(effects, [...LISTS, "changesArguments"], "withEffects");
  for (const key of LISTS) {
    const list: unknown = effects[key] ?? [];
    if (Array.isArray(list) && list.every((name) => typeof name === "string")) continue;
    throw invalidArgument(`${key} must be a list of names, such as ["title"], but is ${describe(list)}.`);
  }
}
