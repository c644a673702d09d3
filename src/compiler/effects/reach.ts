import { ANY } from "./effects.ts";

/** What one expression of a template may do, as far as a render of fragments needs to know. */
export interface Reach {
  /** The fragments and the Turbo frames in it. A name that ends with `ANY` gives only its known start. */
  readonly fragments?: readonly string[];
  readonly frames?: readonly string[];
  readonly renders?: readonly string[];
  /** The names that it calls. */
  readonly calls?: readonly string[];
  /** The free names that it prints, calls or passes on whole. One may be a block or markup from a caller. */
  readonly values?: readonly string[];
  /** If it is itself a fragment, the reach of its block. */
  readonly block?: Reach;
  /** The regions that it reads, and those that it writes. */
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
  /** It must always run: it changes a variable or an object of the template, or prints a block from elsewhere. */
  readonly always?: true;
  /** It passes output on as an argument, so that output must be complete. */
  readonly passesOutput?: true;
}

/** Whether a name from a template's source may turn out to be this one. */
export function mayBeNamed(pattern: string, name: string): boolean {
  return pattern === name || (pattern.endsWith(ANY) && name.startsWith(pattern.slice(0, -ANY.length)));
}
