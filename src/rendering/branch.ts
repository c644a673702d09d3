import { ViewError } from "../errors/view-error.ts";
import type { Output } from "../escaping/output.ts";
import type { Frame } from "./frame.ts";

/** The promise of one call of an async block. It notices whether anyone is there to hear of a failure. */
export class Branch extends Promise<unknown> {
  out!: Output;
  observed = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: it is a promise
  override then<Fulfilled = unknown, Rejected = never>(
    onFulfilled?: ((value: unknown) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.observed = true;
    return super.then(onFulfilled, onRejected);
  }
}

/**
 * Runs an async block in a frame of its own, whose output is a hole at the place of the call. Its
 * failure is for the caller to catch; where JavaScript would report an unhandled rejection, the
 * render fails instead.
 */
export function runBranch(frame: Frame, target: Output, body: (frame: Frame) => Promise<unknown>): Branch {
  const { out } = frame;
  if (!target.closed) target.attach(out);
  const running = frame.run(() => body(frame));
  const branch = new Branch((resolve) => resolve(running));
  branch.out = out;
  Promise.prototype.then.call(branch, undefined, () => {});
  running.then(
    () => {
      if (out.uses === 0 && !out.isEmpty) frame.fail(calledTooLate());
      frame.end();
    },
    (error: unknown) =>
      setImmediate(() => {
        if (!branch.observed) frame.fail(error);
        frame.end();
      }),
  );
  return branch;
}

export function calledTooLate(): ViewError {
  return new ViewError(
    "AV_OUTPUT_CLOSED",
    "This block was called after its template had finished, so its output has no place. " +
      "Use await instead of a callback: <% const value = await promise %>.",
  );
}
