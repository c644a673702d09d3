import { mayBeNamed, type Reach } from "../../compiler/effects/reach.ts";

/** The fragments that a render is to give in place of its page. */
export interface FragmentChoice {
  readonly names: readonly string[];
  /** A name from a header may be anything, so the page is sent whole if it has no such fragment. */
  readonly by: "code" | "htmx" | "turbo";
}

/** Whether code with these fragments and frames may hold a chosen one. Turbo chooses only among frames. */
export function mayHold({ fragments, frames }: Reach, { names, by }: FragmentChoice): boolean {
  const fits = (pattern: string): boolean => names.some((name) => mayBeNamed(pattern, name));
  return Boolean(frames?.some(fits) || (by !== "turbo" && fragments?.some(fits)));
}
