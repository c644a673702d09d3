import { PIECE_LENGTH } from "../../output/output-buffer.ts";
import { closeOnAbort, isAsyncIterable } from "../../output/pump.ts";
import type { Frame } from "../frame.ts";

/** The source of a template's `for await`: held to the reader's speed, and closed on an abort. */
export function pacedIterable(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  frame: Frame,
): AsyncIterableIterator<unknown> {
  const { out, backpressure } = frame;
  const iterator = (isAsyncIterable(source) ? source : awaitEach(source))[Symbol.asyncIterator]();
  const guard = closeOnAbort(iterator, backpressure);
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      frame.pause();
      if (out.text.length > PIECE_LENGTH) out.cut();
      if (backpressure.aborted) guard.close();
      if (backpressure.aborted || backpressure.isAhead(out)) await backpressure.caughtUp(out);
      const step = await iterator.next();
      backpressure.throwIfAborted();
      if (step.done) guard.release();
      return step;
    },
    async return() {
      frame.pause();
      guard.release();
      return (await iterator.return?.()) ?? { done: true, value: undefined };
    },
  };
}

async function* awaitEach(items: Iterable<unknown>): AsyncIterable<unknown> {
  for (const item of items) yield item;
}
