import type { Language } from "../../output/markup.ts";
import { Output } from "../../output/output.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import type { Frame } from "../frame.ts";
import type { Entry } from "./entry.ts";
import { Flight } from "./flight.ts";
import type { FragmentCache } from "./fragment-cache.ts";
import { suits } from "./origin.ts";
import { unpack } from "./pack.ts";
import { Recording } from "./recording.ts";

/** A fragment to take from a cache, and how to make it if it is not there. */
export interface Order {
  readonly cache: FragmentCache;
  readonly key: string;
  readonly expiresIn: number | undefined;
  readonly language: Language;
  make(frame: Frame): Rendered;
}

/** When a flight brings nothing, one of those who waited starts the next. After that, each is on its own. */
const MOST_WAITS = 2;

/** A fragment from the store, else from whoever is making it now, else made here. */
export function cachedFragment(caller: Frame, order: Order, waits = 0): Rendered {
  const { render } = caller;
  const { cache, key } = order;
  const held = cache.store.held(key);
  if (suits(held, render)) return unpack(held, caller);

  const landing = waits < MOST_WAITS ? cache.flights.get(key)?.follow(caller) : undefined;
  if (landing) {
    return later(caller, order, async (frame) => {
      // The fragment may be one of this page's own, and be held to the reader's pace.
      await render.pace.yieldTo(landing, frame.out);
      const entry = await landing;
      return () => (suits(entry, render) ? unpack(entry, frame) : cachedFragment(frame, order, waits + 1));
    });
  }

  const flight = new Flight(cache.flights, key, render);
  const fetching = cache.store.fetch(key, render);
  if (!fetching) return make(caller, order, flight);
  return later(caller, order, async (frame) => {
    const entry = await fetching;
    if (!suits(entry, render)) return () => make(frame, order, flight);
    flight.land(entry);
    return () => unpack(entry, frame);
  });
}

/** The page gets the fragment as it grows, and never waits for it to be stored. */
function make(caller: Frame, order: Order, flight: Flight): Rendered {
  const { cache, key, expiresIn = cache.options.expiresIn } = order;
  const frame = caller.fork(new Output(), "whole");
  const recording = new Recording(frame);
  const keep = (entry: Entry | undefined): void =>
    flight.land(entry, entry && cache.store.keep(key, entry, expiresIn, frame.render));
  flight.runsIn(frame.strand);
  try {
    const content = frame.run(() => order.make(frame));
    frame.end();
    const entry = recording.finish(content);
    if (entry instanceof Promise) entry.then(keep);
    else keep(entry);
    return content;
  } catch (error) {
    frame.end();
    flight.land(undefined);
    throw error;
  }
}

/** Leaves a hole, and fills it by the function that the wait comes up with. */
function later(caller: Frame, order: Order, wait: (frame: Frame) => Promise<() => Rendered>): Rendered {
  const frame = caller.fork();
  const work = async (): Promise<void> => {
    const fill = await wait(frame);
    frame.pace.throwIfAborted();
    frame.out.verbatim(frame.run(fill));
  };
  // A builder has moved on by then, and this is how it remembers the indentation here.
  frame.endAfter(frame.redirect ? (frame.redirect(new Output(), work, []) as Promise<void>) : work());
  return frame.out.rendered(order.language);
}
