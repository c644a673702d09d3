import type { Backpressure } from "./backpressure.ts";
import type { OutputBuffer } from "./output-buffer.ts";
import { isThenable } from "./stringify.ts";

/** Where a source's items are written, and at what speed. */
export interface Outlet {
  readonly out: OutputBuffer;
  readonly backpressure: Backpressure;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | null)?.[Symbol.asyncIterator] === "function";
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === "object" && typeof (value as Iterable<unknown> | null)?.[Symbol.iterator] === "function"
  );
}

/**
 * Pulls items one at a time and has each written, at the reader's speed. The source is closed when
 * writing fails, and at once when the document is aborted, even while it is producing an item.
 */
export async function pump<Item>(
  source: Iterator<Item> | AsyncIterator<Item>,
  { out, backpressure }: Outlet,
  write: (item: Item) => unknown,
): Promise<void> {
  const guard = closeOnAbort(source, backpressure);
  try {
    for (;;) {
      if (backpressure.aborted || backpressure.isAhead(out)) await backpressure.caughtUp(out);
      let step = source.next();
      if (isThenable(step)) {
        out.notify();
        step = await step;
        backpressure.throwIfAborted();
      }
      if (step.done) return;
      const writing = write(step.value);
      if (writing !== undefined) await writing;
    }
  } catch (error) {
    guard.close();
    throw error;
  } finally {
    guard.release();
  }
}

/** Closes a source when the document is aborted, until `release`. It is closed once at most. */
export function closeOnAbort(
  source: Iterator<unknown> | AsyncIterator<unknown>,
  backpressure: Backpressure,
): { close(): void; release(): void } {
  let closed = false;
  const close = (): void => {
    if (closed) return;
    closed = true;
    // The failure that ended the document is the one to report, as in a for...of loop.
    (async () => source.return?.())().catch(() => {});
  };
  return { close, release: backpressure.onAbort(close) };
}
