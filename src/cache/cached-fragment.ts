import { Output } from "../escaping/output.ts";
import type { Language } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import type { Frame } from "../rendering/frame.ts";
import { InputLog } from "../rendering/inputs.ts";
import { type Entry, withInputs } from "./entry.ts";
import type { FragmentCache } from "./fragment-cache.ts";
import { digestsOf, hasSameInputs } from "./input-digests.ts";
import { inputSourceOf } from "./input-source.ts";
import { suits } from "./origin.ts";
import { unpack } from "./pack.ts";
import { Recording } from "./recording.ts";
import { SingleFlight } from "./single-flight.ts";
import type { Site } from "./site.ts";

/** A fragment to take from a cache, and how to make it if it is not there. */
export interface Order {
  readonly cache: FragmentCache;
  readonly site: Site;
  readonly key: string;
  /** How many entries with other inputs have led to this key. */
  readonly detours?: number;
  readonly expiresIn: number | undefined;
  readonly language: Language;
  make(frame: Frame): Rendered;
}

/** If a shared render gives no entry, one waiter starts the next. After that, each waiter renders for itself. */
const MOST_WAITS = 2;

/** Each detour is a branch in the fragment that reads more inputs. After so many, the last entry is replaced. */
const MOST_DETOURS = 8;

/** A fragment from the store, else from whoever is making it now, else made here. */
export function cachedFragment(caller: Frame, order: Order, waits = 0): Rendered {
  const { render } = caller;
  const { cache, key } = order;
  const useHeld = useOf(cache.store.held(key), caller, order);
  if (useHeld) return useHeld();

  const landing = waits < MOST_WAITS ? cache.flights.get(key)?.follow(caller) : undefined;
  if (landing) {
    return later(caller, order, async (frame) => {
      // This page itself may be rendering the fragment, and backpressure may have paused that.
      await render.backpressure.yieldTo(landing, frame.out);
      const entry = await landing;
      return () => useOf(entry, frame, order)?.() ?? cachedFragment(frame, order, waits + 1);
    });
  }

  const flight = new SingleFlight(cache.flights, key, render);
  const fetching = cache.store.fetch(key, render);
  if (!fetching) return make(caller, order, flight);
  return later(caller, order, async (frame) => {
    const entry = await fetching;
    return () => {
      const use = useOf(entry, frame, order);
      if (!use) return make(frame, order, flight);
      flight.land(entry);
      return use();
    };
  });
}

/**
 * How an entry leads to the fragment, or `undefined` if a new one must take its place. What a fragment
 * reads is known only once it has run. So the first entry under a key lists its inputs, and a render
 * that has other values for them goes on to a key that holds those values.
 */
function useOf(entry: Entry | undefined, frame: Frame, order: Order): (() => Rendered) | undefined {
  if (!entry) return undefined;
  if (!hasSameInputs(entry, frame)) {
    const { cache, key, detours = 0 } = order;
    if (detours >= MOST_DETOURS) return undefined;
    const variant = cache.variantKey(key, digestsOf(Object.keys(entry.inputs!), frame));
    return () => cachedFragment(frame, { ...order, key: variant, detours: detours + 1 });
  }
  if (!suits(entry, frame.render)) return undefined;
  // Listing the inputs is needless if they are known to be right and no outer fragment is being made.
  if ((entry.inputs || !order.cache.options.store) && !InputLog.of(frame.render))
    return () => unpack(entry, frame);
  const inputs = inputsOf(entry, frame, order);
  if (!inputs) return undefined;
  return () => {
    passOn(inputs, frame);
    return unpack(entry, frame);
  };
}

/** It is `undefined` for an entry that may have read more than it says. Memory never has such an entry. */
function inputsOf(entry: Entry, { render }: Frame, { cache, site }: Order): readonly string[] | undefined {
  if (entry.inputs || !cache.options.store) return Object.keys(entry.inputs ?? {});
  return inputSourceOf(render)
    .presumeInputs(entry, site.code, render)
    ?.map((input) => JSON.stringify(input));
}

/** The fragments that are being made around this place depend on these inputs too. */
function passOn(inputs: readonly string[], { render }: Frame): void {
  const log = InputLog.of(render);
  if (log) for (const input of inputs) log.add(input);
}

/** The page gets the fragment as it grows, and never waits for it to be stored. */
function make(caller: Frame, order: Order, flight: SingleFlight): Rendered {
  const { cache, key, expiresIn = cache.options.expiresIn } = order;
  const frame = caller.fork(new Output(), "whole");
  const recording = new Recording(frame, order.site.code);
  const keep = (made: Entry | undefined): void => {
    // An entry that has read nothing must say so, if its code leaves room for doubt.
    const entry =
      made && !made.inputs && inputsOf(made, frame, order)?.length !== 0 ? withInputs(made, {}) : made;
    flight.land(entry, entry && cache.store.keep(key, entry, expiresIn, frame.render));
  };
  flight.runsIn(frame.task);
  try {
    const content = frame.run(() => {
      passOn(order.site.inputs, frame);
      return order.make(frame);
    });
    frame.end();
    const entry = recording.finish(content);
    if (entry instanceof Promise) entry.then(keep);
    else keep(entry);
    return content;
  } catch (error) {
    frame.end();
    recording.stop();
    flight.land(undefined);
    throw error;
  }
}

/** Reserves a place in the output. The promise resolves to the function that fills it. */
function later(caller: Frame, order: Order, wait: (frame: Frame) => Promise<() => Rendered>): Rendered {
  const frame = caller.fork();
  const work = async (): Promise<void> => {
    const fill = await wait(frame);
    frame.backpressure.throwIfAborted();
    frame.out.verbatim(frame.run(fill));
  };
  // A builder will have moved on when the place is filled, so its indentation is saved now.
  frame.endAfter(frame.writer ? (frame.writer.callInto(new Output(), work, []) as Promise<void>) : work());
  return frame.out.rendered(order.language);
}
