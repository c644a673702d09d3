import { ViewError } from "../errors/view-error.ts";
import type { Output } from "../escaping/output.ts";
import type { Frame } from "./frame.ts";
import type { Runtime } from "./runtime.ts";

/** The promise of one call of an async block. It records whether the caller handles its result. */
export class BlockPromise extends Promise<unknown> {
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
 * Runs an async block as a task, whose output is a hole at the position of the call. The caller may
 * catch its failure. Where JavaScript would report an unhandled rejection, the render fails instead.
 */
export function runAsyncBlock(caller: Frame, body: (runtime: Runtime) => Promise<unknown>): BlockPromise {
  const frame = caller.fork();
  const { out } = frame;
  const target = caller.current.out;
  if (!target.closed) target.attach(out);
  const running = frame.run(() => body(frame.runtime));
  const promise = new BlockPromise((resolve) => resolve(running));
  promise.out = out;
  // This prevents Node's own report of a rejection, without marking the promise as observed.
  Promise.prototype.then.call(promise, undefined, () => {});
  running.then(
    () => {
      if (!out.isUsed && !out.isEmpty) frame.fail(calledTooLate());
      frame.end();
    },
    (error: unknown) =>
      setImmediate(() => {
        if (!promise.observed) frame.fail(error);
        frame.end();
      }),
  );
  return promise;
}

export function calledTooLate(): ViewError {
  return new ViewError(
    "AV_OUTPUT_CLOSED",
    "This block was called after its template had finished, so its output has no place. " +
      "Use await instead of a callback: <% const value = await promise %>.",
  );
}
