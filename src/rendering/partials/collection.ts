import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { Output } from "../../escaping/output.ts";
import { closeIterator } from "../../output/close-source.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { pump } from "../../output/pump.ts";
import { isAsyncIterable, isIterable, isThenable } from "../../support/guards.ts";
import { mayPause } from "../streaming/may-pause.ts";
import { ItemWriter, languageOf } from "./item-writer.ts";
import { ItemIteration, Items, withLookahead } from "./items.ts";
import { localNameOf, mayRead, type PartialCall } from "./partial.ts";

/** Renders a partial for each item. An empty collection gives `undefined`, unless that is only known later. */
export function renderCollection(call: PartialCall, collection: unknown): Rendered | undefined {
  if (collection === null || collection === undefined) return undefined;
  if (isIterable(collection)) return renderItems(call, new Items(collection));
  if (isAsyncIterable(collection)) return renderAsyncItems(call, collection[Symbol.asyncIterator]());
  if (isThenable(collection)) return renderPromised(call, collection);
  throw invalidArgument(
    `A collection must be an array, an iterable or an async iterable, but is ${describe(collection)}. For one item, write object: instead.`,
  );
}

function renderItems(call: PartialCall, items: Items): Rendered | undefined {
  if (!items.hasNext) return undefined;
  const { caller } = call;
  const { backpressure } = caller;
  const out = new Output();
  const writer = new ItemWriter(call, out, (index) => new ItemIteration(index, !items.hasNext, items));
  let pausable: boolean | undefined;
  const isPausable = (): boolean => (pausable ??= mayPause(call));
  const writeUntilAhead = (): void => {
    do writer.write(items.take());
    while (items.hasNext && !(backpressure.isAhead(out) && isPausable()));
  };
  try {
    caller.runInto(out, writeUntilAhead);
  } catch (error) {
    closeIterator(items);
    throw error;
  }
  return items.hasNext ? writeLater(call, out, writer, items.detach()) : out.finish(languageOf(call));
}

function renderAsyncItems(call: PartialCall, source: AsyncIterator<unknown>): Rendered {
  const out = new Output();
  const lookahead = wantsIteration(call) ? withLookahead(source) : undefined;
  const iterationAt = (index: number) => new ItemIteration(index, lookahead?.isLast === true);
  return writeLater(call, out, new ItemWriter(call, out, iterationAt), lookahead ?? source);
}

function renderPromised(call: PartialCall, promise: PromiseLike<unknown>): Rendered {
  const frame = call.caller.fork();
  const write = (collection: unknown): void =>
    frame.out.verbatim(renderCollection({ ...call, caller: frame }, collection));
  frame.endAfter(Promise.resolve(promise).then(write));
  return frame.out.rendered(languageOf(call));
}

function writeLater(
  call: PartialCall,
  out: Output,
  writer: ItemWriter,
  items: Iterator<unknown> | AsyncIterator<unknown>,
): Rendered {
  const frame = call.caller.fork(out);
  writer.moveTo(frame);
  frame.endAfter(pump(items, frame, (item) => frame.run(() => writer.write(item))));
  return out.rendered(languageOf(call));
}

function wantsIteration({ template, layout, as }: PartialCall): boolean {
  if (!template) return true;
  const name = `${as ?? localNameOf(template)}Iteration`;
  return mayRead(template, name) || mayRead(layout, name);
}
