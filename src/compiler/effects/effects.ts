import type { Reach } from "./reach.ts";

/** Stands for a name that is only known at run time. */
export const ANY = "*";

/** Stands for every argument of a function. */
export const ARGUMENTS = "(arguments)";

/** Stands for the variables that a function closes over, and for a template's imports. */
export const OUTER = "(outer)";

/** Stands for every value that a partial passes to its block. */
export const YIELDED = "(yielded)";

/**
 * An access path, such as `post.author`. It names a value and everything inside that value. It starts
 * with a name, with `name()` for the result of a call, or with one of the constants above.
 */
export type DataPath = string;

/** A call that receives data. Only a render can look the callee up, and tell whether it changes the data. */
export interface Handoff {
  /** The function that is called, or `ANY` if the source does not show which one it is. */
  readonly callee: DataPath;
  readonly values: readonly DataPath[];
}

/** Data that is passed to a partial as the local `name`. The name is `ANY` if it is computed. */
export interface Alias {
  readonly name: string;
  readonly values: readonly DataPath[];
}

/**
 * What a template or a function may do, as far as its source shows. Streaming uses this to decide what
 * a layout must wait for. Each list may hold `ANY`. Builds store this object, so its keys are fixed.
 */
export interface Effects {
  /** The partials, layouts and templates that it renders. `ANY` is any partial. */
  readonly renders: readonly string[];
  /** The regions that it writes. */
  readonly writes: readonly string[];
  /** The regions that it reads without being able to wait for them. */
  readonly reads: readonly string[];
  /** The locals and assigns that it reads. */
  readonly names: readonly string[];
  /** The assigns that it sets or changes. */
  readonly sets: readonly string[];
  /** The helpers that it calls. Stored cache keys are computed from this list, in this order. */
  readonly calls: readonly string[];
  /** The objects whose properties it assigns. */
  readonly changes: readonly DataPath[];
  readonly handoffs: readonly Handoff[];
  readonly aliases: readonly Alias[];
  /** Its calls of `fragment` and `turboFrameTag`. Only the compiler gives this and what follows, and it omits what is empty. */
  readonly fragmentSites?: readonly Reach[];
  /** The regions that it reads and can wait for. */
  readonly regionsAwaited?: readonly string[];
  /** Whether it calls a function only for its effect, which may be a change of its data. */
  readonly actsOnData?: true;
  /** Where its code would notice if something that it renders were finished later. */
  readonly ordered?: readonly Stretch[];
  /** Its blocks that render something. */
  readonly blocks?: readonly Stretch[];
  /** Whether it does more than print the output of a block or a page that it is given. */
  readonly inspectsOutput?: true;
}

/** Two offsets in a template, both of which count as inside. */
export type Stretch = readonly [start: number, end: number];

export const NO_EFFECTS: Effects = {
  renders: [],
  writes: [],
  reads: [],
  names: [],
  sets: [],
  calls: [],
  changes: [],
  handoffs: [],
  aliases: [],
};

/** The effects of code whose source is not available. */
export const UNKNOWN_EFFECTS: Effects = {
  ...NO_EFFECTS,
  writes: [ANY],
  reads: [ANY],
  names: [ANY],
  sets: [ANY],
  calls: [ANY],
  changes: [ANY],
};

/** Whether a list may hold a name, where either side may be `ANY`. */
export function includes(list: readonly string[], name: string): boolean {
  return name === ANY ? list.length > 0 : list.includes(name) || list.includes(ANY);
}
