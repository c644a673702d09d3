import { setImmediate as nextTurn } from "node:timers/promises";
import type { Render } from "../rendering/render.ts";
import { Breaker } from "./breaker.ts";
import { type Entry, parseEntry } from "./entry.ts";
import type { CacheStore } from "./options.ts";
import type { EntryStore } from "./store.ts";

/** A call with more keys than this would not return within the timeout. */
const MOST_KEYS = 1000;

/** No page waits for a write, and a cold collection makes many at once. */
const WRITE_TIMEOUTS = 10;

interface Wish {
  readonly key: string;
  answer(entry: Entry | undefined): void;
}

/** A store outside this process. The keys that a render asks for in one turn go to it in one call. */
export class RemoteStore implements EntryStore {
  private readonly store: CacheStore;
  private readonly timeout: number;
  private readonly reads: Breaker;
  private readonly writes: Breaker;
  private readonly wishes = new Map<Render, Wish[]>();

  constructor(store: CacheStore, timeout = 250) {
    this.store = store;
    this.timeout = timeout;
    ({ reads: this.reads, writes: this.writes } = Breaker.of(store));
  }

  held(): undefined {}

  fetch(key: string, render: Render): Promise<Entry | undefined> | undefined {
    let wishes = this.wishes.get(render);
    if (!wishes) {
      if (this.reads.isPaused) return undefined;
      wishes = [];
      this.wishes.set(render, wishes);
      this.grant(wishes, render);
    }
    return new Promise((answer) => wishes.push({ key, answer }));
  }

  keep(key: string, entry: Entry, expiresIn: number | undefined, render: Render): Promise<void> | undefined {
    if (this.reads.isPaused || this.writes.isPaused) return undefined;
    const write = async (): Promise<void> => {
      const kept = await this.store.set(key, JSON.stringify(entry), expiresIn);
      if (kept === false) throw new Error("It refused a write.");
    };
    return this.writes.attempt(write, this.timeout * WRITE_TIMEOUTS, render);
  }

  /** Keys that arrive during a call, such as those of an async collection, go into the next call. */
  private async grant(wishes: Wish[], render: Render): Promise<void> {
    do {
      await nextTurn();
      const batch = wishes.splice(0, MOST_KEYS);
      const read = () => this.read(batch.map(({ key }) => key));
      const found = render.backpressure.aborted
        ? undefined
        : await this.reads.attempt(read, this.timeout, render);
      for (const [at, { answer }] of batch.entries()) answer(parseEntry(found?.[at]));
    } while (wishes.length > 0);
    this.wishes.delete(render);
  }

  private async read(keys: string[]): Promise<readonly unknown[]> {
    try {
      return await this.store.getMany(keys);
    } catch (error) {
      // Keyv cannot parse one of the values. The store works, and misses will write over that one.
      if (error instanceof SyntaxError) return [];
      throw error;
    }
  }
}
