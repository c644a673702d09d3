import type { Node } from "oxc-parser";
import type { BlockUse } from "./block-use.ts";

/** A step in a template's run: it prints, calls a function, starts a `try`, or only joins paths. */
export interface Step {
  readonly next: Step[];
  readonly node?: Node;
  readonly call?: { readonly routine: Routine; readonly use: BlockUse };
}

/** The template itself, a function in it, or all its functions of one name. */
export interface Routine {
  readonly node: Node;
  readonly entry: Step;
  readonly exit: Step;
}

export function newRoutine(node: Node): Routine {
  return { node, entry: { next: [] }, exit: { next: [] } };
}

export function link(from: Step, to: Step = { next: [] }): Step {
  from.next.push(to);
  return to;
}

/** A step that follows each of these. */
export function merge(...steps: Step[]): Step {
  if (steps.every((step) => step === steps[0])) return steps[0]!;
  const joined: Step = { next: [] };
  for (const step of steps) link(step, joined);
  return joined;
}
