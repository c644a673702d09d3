import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { closeIterator } from "../../output/close-source.ts";
import { pump } from "../../output/pump.ts";
import { isAsyncIterable, isIterable } from "../../support/guards.ts";
import { type Block, runAsyncBlock, runBlock } from "./block.ts";
import { type Document, isAsyncFunction } from "./document.ts";

/** Runs a block for each item, in order. Once it must wait for the source, the block or the reader, it writes the rest to a hole. */
export function writeEach(document: Document, items: unknown, block: Block): Promise<void> | undefined {
  if (typeof block !== "function") {
    throw invalidArgument(`$each needs a block after its items, but got ${describe(block)}.`);
  }
  if (isAsyncIterable(items)) return writeRest(document, items[Symbol.asyncIterator](), block, 0);
  if (!isIterable(items)) {
    throw invalidArgument(
      `$each needs an array, an iterable or an async iterable, but got ${describe(items)}.`,
    );
  }
  const iterator = items[Symbol.iterator]();
  if (isAsyncFunction(block)) return writeRest(document, iterator, block, 0);

  const { out } = document.serializer;
  let index = 0;
  let mayPause: boolean | undefined;
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    try {
      runBlock(document, block, step.value, index++);
    } catch (error) {
      closeIterator(iterator);
      throw error;
    }
    if (!document.backpressure.isAhead(out)) continue;
    mayPause ??= !document.host?.isOrderObserved;
    if (!mayPause) continue;
    // The template goes on now, and may change its array.
    return writeRest(document, Array.isArray(items) ? items.slice(index).values() : iterator, block, index);
  }
  return undefined;
}

function writeRest(
  document: Document,
  iterator: Iterator<unknown> | AsyncIterator<unknown>,
  block: Block,
  first: number,
): Promise<void> {
  const hole = document.serializer.fork();
  const destination = { out: hole.out, backpressure: document.backpressure };
  let index = first;
  if (isAsyncFunction(block)) {
    const write = (item: unknown): Promise<void> => runAsyncBlock(document, block, item, index++);
    return document.fill(
      hole.out,
      document.withinAsync(hole, () => pump(iterator, destination, write)),
    );
  }
  const task = document.host?.openTask();
  const write = (item: unknown): void => {
    const run = (): unknown => document.within(hole, () => runBlock(document, block, item, index++));
    if (task) task.run(run);
    else run();
  };
  return document.fill(
    hole.out,
    pump(iterator, destination, write).finally(() => task?.closeTask()),
  );
}
