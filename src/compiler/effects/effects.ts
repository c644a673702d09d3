/** Stands for a name that is only known at run time. */
export const ANY = "*";

/** Stands for all that a function is given. */
export const ARGUMENTS = "(arguments)";

/** Stands for the variables that a function closes over, and for a template's imports. */
export const OUTER = "(outer)";

/** Stands for all that partials hand to their blocks. */
export const YIELDED = "(yielded)";

/**
 * A value and all that is in it, named by the way to it: `post.author`. It starts with a name, with
 * `name()` for the result of a call, or with one of the constants above.
 */
export type DataPath = string;

/** A call that is given data. Whether it changes the data depends on what the callee turns out to be. */
export interface Handoff {
  /** `ANY` if only running the code would tell. */
  readonly callee: DataPath;
  readonly values: readonly DataPath[];
}

/** Data that a partial knows by another name, which may be `ANY`. */
export interface Alias {
  readonly name: string;
  readonly values: readonly DataPath[];
}

/**
 * What a template's source says that it may do. Streaming uses this to tell what the layout need
 * not wait for. Each list may hold `ANY`.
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
  /** The helpers that it calls. */
  readonly calls: readonly string[];
  /** The objects that it assigns into. */
  readonly changes: readonly DataPath[];
  readonly handoffs: readonly Handoff[];
  readonly aliases: readonly Alias[];
}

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

/** The effects of code that cannot be read. */
export const UNKNOWN_EFFECTS: Effects = {
  ...NO_EFFECTS,
  writes: [ANY],
  reads: [ANY],
  names: [ANY],
  sets: [ANY],
  calls: [ANY],
  changes: [ANY],
};

export function includes(list: readonly string[], name: string): boolean {
  return name === ANY ? list.length > 0 : list.includes(name) || list.includes(ANY);
}
