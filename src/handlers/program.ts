import type { Effects } from "../compiler/effects/effects.ts";
import type { Origin, Output } from "../escaping/output.ts";
import type { Block, Locals, View } from "../helpers/view.ts";
import type { Backpressure } from "../output/backpressure.ts";
import type { Lane } from "../xml/builder/document.ts";

/** A template in the form that the engine runs. */
export interface Program {
  readonly effects: Effects;
  /**
   * Whether it may go on after `run` returns. Such a program never throws: it calls `frame.fail`
   * if need be, and `frame.end` in any case.
   */
  readonly async: boolean;
  run(frame: ProgramFrame, locals: Locals): void;
  /** The offset in the template at which an error was thrown, if its stack tells. */
  trace?(error: unknown): number | undefined;
}

/** One run of a template, as its program sees it. Compiled ERB uses more: see rendering/frame.ts. */
export interface ProgramFrame extends Origin {
  readonly out: Output;
  readonly backpressure: Backpressure;
  readonly view: View;
  readonly assigns: Record<string, unknown>;
  /** The depth at which a builder partial starts. */
  readonly margin: number;
  /** Set by a program that has its own way to write, so that `capture` can take a block's output. */
  redirect: ((out: Output, block: Block, args: readonly unknown[]) => unknown) | undefined;
  /** Set by a program that has its own way to write, so that helpers can act where that stands. */
  cursor: { margin(): number; lane(): Lane | undefined; print(content: unknown): void } | undefined;
  /** Renders a partial as `render` does, indented to a depth if it is a builder. */
  renderAt(margin: number, args: readonly unknown[]): unknown;
  openLane(): Lane;
  fail(error: unknown): void;
  end(): void;
  /** Ends when the work does, and fails if that does. */
  endAfter(work: PromiseLike<unknown>): void;
}

/** Does the work of an async program, and ends the frame as soon as that is done. */
export function conclude(frame: ProgramFrame, work: () => PromiseLike<unknown> | undefined): void {
  let pending: PromiseLike<unknown> | undefined;
  try {
    pending = work();
  } catch (error) {
    frame.fail(error);
  }
  if (pending) frame.endAfter(pending);
  else frame.end();
}
