import { isDeepStrictEqual } from "node:util";
import { checkString } from "../../errors/check-options.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { flatten } from "../../support/flatten.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { View } from "../view.ts";

interface Cycle {
  readonly values: readonly unknown[];
  /** How many values this cycle has returned. */
  turns: number;
}

const createCycles = (): Map<string, Cycle> => new Map();
const cyclesOf = (view: View): Map<string, Cycle> => frameOf(view).render.state(createCycles);

/**
 * Gives the next of its values on each call, and starts again after the last. Give a `name` to a cycle that
 * runs inside another.
 *
 * @example
 * <tr class="<%= cycle("odd", "even") %>">
 * <td class="<%= cycle("red", "green", { name: "colors" }) %>">
 */
export function cycle<Value>(
  this: View,
  ...args: [...(Value | readonly Value[])[], { readonly name: string }]
): Value;
export function cycle<Value>(this: View, ...values: (Value | readonly Value[])[]): Value;
export function cycle(this: View, ...values: unknown[]): unknown;
export function cycle(this: View, ...args: unknown[]): unknown {
  const last = args.at(-1);
  const isNamed = isPlainObject(last) && "name" in last && Object.keys(last).length === 1;
  const name = isNamed ? checkString(last.name, "The name of a cycle") : "default";
  const values = flatten(isNamed ? args.slice(0, -1) : args);
  if (values.length === 0) throw invalidArgument('cycle needs values, as in cycle("odd", "even").');
  const cycles = cyclesOf(this);
  let current = cycles.get(name);
  if (!current || !areSame(current.values, values)) {
    current = { values, turns: 0 };
    cycles.set(name, current);
  }
  return values[current.turns++ % values.length];
}

/**
 * The value that a cycle gave last, or `undefined` if it has not run.
 *
 * @example
 * <td class="<%= currentCycle("colors") %>">
 */
export function currentCycle(this: View, name = "default"): unknown {
  const current = cyclesOf(this).get(name);
  return current?.values.at((current.turns - 1) % current.values.length);
}

/**
 * Makes a cycle start again from its first value.
 *
 * @example
 * <% resetCycle("colors") %>
 */
export function resetCycle(this: View, name = "default"): undefined {
  const current = cyclesOf(this).get(name);
  if (current) current.turns = 0;
  return undefined;
}

/** Markup and object literals are new objects in each call, so they are compared by content. */
function areSame(these: readonly unknown[], those: readonly unknown[]): boolean {
  return (
    these.length === those.length &&
    these.every((value, at) => value === those[at] || isDeepStrictEqual(value, those[at]))
  );
}
