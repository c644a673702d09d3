/** Stands for a name that is only known at run time. */
export const ANY = "*";

/**
 * What a template's source says that it may do. Streaming uses this to tell what the layout need
 * not wait for. Each list may hold `ANY`.
 */
export interface Facts {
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
}

export const NO_FACTS: Facts = { renders: [], writes: [], reads: [], names: [], sets: [], calls: [] };

/** The facts of code that cannot be read. */
export const UNKNOWN_FACTS: Facts = {
  ...NO_FACTS,
  writes: [ANY],
  reads: [ANY],
  names: [ANY],
  sets: [ANY],
  calls: [ANY],
};

export function includes(list: readonly string[], name: string): boolean {
  return name === ANY ? list.length > 0 : list.includes(name) || list.includes(ANY);
}
