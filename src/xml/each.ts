import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { isAsyncIterable, isIterable, pump } from "../output/pump.ts";
import { type Document, isAsyncFunction } from "./document.ts";
import { finishBlock } from "./element.ts";

type Block = (item: unknown, index: number) => unknown;

/** Runs a block for each item, in order. When the source, the block or the reader is slow, it goes on in a hole. */
export function writeEach(document: Document, items: unknown, block: Block): Promise<void> | undefined {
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
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    try {
      finishBlock(document, block(step.value, index++));
    } catch (error) {
      iterator.return?.();
      throw error;
    }
    if (document.pace.isAhead(out)) return writeRest(document, iterator, block, index);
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
  let index = first;
  const write = isAsyncFunction(block)
    ? (item: unknown) => document.withinAsync(hole, () => block(item, index++))
    : (item: unknown) => document.within(hole, () => finishBlock(document, block(item, index++)));
  return document.fill(hole, pump(iterator, { out: hole.out, pace: document.pace }, write));
}
