import type { Output } from "../escaping/output.ts";
import type { Frame } from "./frame.ts";

// In `<%= render("card") %>`, the tag prints the result at once. So the partial may as well write to the tag's own
// output, which saves an output and its markup. The page must come out the same either way.

const IN_PLACE = Symbol("in place");

type Helper = (...args: never[]) => unknown;

/** Gives a helper the form that a tag calls if it only prints the result. That form returns what is left to print. */
export function defineInPlace(helper: Helper, form: Helper): void {
  Object.defineProperty(helper, IN_PLACE, { value: form });
}

/** An app's own helper has no such form, and is called as it is. */
export function inPlaceFormOf(helper: unknown): unknown {
  return (helper as { [IN_PLACE]?: Helper } | undefined)?.[IN_PLACE] ?? helper;
}

/** The current output, unless what a frame starts needs an output of its own. */
export function sharedOutputOf(frame: Frame): Output | undefined {
  const { search, timings } = frame.render;
  if (search !== undefined || timings !== undefined || frame.writer !== undefined) return undefined;
  const { out } = frame.current;
  return frame.language === "html" && out.isAtRest ? out : undefined;
}
