import { isAsyncIterable, isThenable } from "../support/guards.ts";
import type { Backpressure } from "./backpressure.ts";
import { closeOnAbort } from "./close-source.ts";
import type { OutputBuffer } from "./output-buffer.ts";

/** The buffer that a loop writes to, and the backpressure that limits its speed. */
export interface Destination {
  readonly out: OutputBuffer;
  readonly backpressure: Backpressure;
}

/**
 * Pulls items one at a time and writes each, at the reader's speed. The source is closed when writing
 * fails. When the document is aborted, it is closed at once, even while it is producing an item.
 */
export async function pump<Item>(
  source: Iterator<Item> | AsyncIterator<Item>,
  { out, backpressure }: Destination,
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

/**
 * Does for a template's own `for await` loop what `pump` does for ours. The loop awaits each call of
 * the iterator, so each call starts with `beforeAwait`.
 */
export function withBackpressure(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  { out, backpressure }: Destination,
  beforeAwait: () => void,
): AsyncIterableIterator<unknown> {
  const iterator = (isAsyncIterable(source) ? source : awaitEach(source))[Symbol.asyncIterator]();
  const guard = closeOnAbort(iterator, backpressure);
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      beforeAwait();
      out.cutIfLong();
      if (backpressure.aborted) guard.close();
      if (backpressure.aborted || backpressure.isAhead(out)) await backpressure.caughtUp(out);
      const step = await iterator.next();
      backpressure.throwIfAborted();
      if (step.done) guard.release();
      return step;
    },
    async return() {
      beforeAwait();
      guard.release();
      return (await iterator.return?.()) ?? { done: true, value: undefined };
    },
  };
}

async function* awaitEach(items: Iterable<unknown>): AsyncIterable<unknown> {
  for (const item of items) yield item;
}
