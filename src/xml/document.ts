import { AsyncLocalStorage } from "node:async_hooks";
import type { Origin } from "../output/output.ts";
import type { Pace } from "../output/pace.ts";
import type { Serializer } from "./serializer.ts";

/** What a builder in a template can reach of the render around it. */
export interface Host extends Origin {
  renderAt(margin: number, args: readonly unknown[]): unknown;
}

interface AsyncPlace {
  readonly document: Document;
  readonly serializer: Serializer;
  readonly outer: AsyncPlace | undefined;
}

// One `xml` serves all of a document's blocks, so after an `await` only the async context can tell
// which block is writing. Tracking it slows every promise, so it is on only while such a block runs.
const places = new AsyncLocalStorage<AsyncPlace>();
let asyncBlocks = 0;

/** One document being built: which serializer a call writes to, and what is still running. */
export class Document {
  readonly root: Serializer;
  readonly pace: Pace;
  readonly host: Host | undefined;
  private active: Serializer | undefined;
  private hasAsyncBlocks = false;
  private readonly running = new Set<Promise<unknown>>();
  private readonly ownPromises = new WeakSet<object>();

  constructor(root: Serializer, pace: Pace, host?: Host) {
    this.root = root;
    this.pace = pace;
    this.host = host;
  }

  get serializer(): Serializer {
    return this.active ?? (this.hasAsyncBlocks ? this.asyncSerializer() : this.root);
  }

  /** Has a block write to a serializer until it returns. */
  within<Result>(serializer: Serializer, block: () => Result): Result {
    const before = this.active;
    this.active = serializer;
    try {
      return block();
    } finally {
      this.active = before;
    }
  }

  /** Has an async block write to a serializer, before and after each of its awaits. */
  async withinAsync<Result>(serializer: Serializer, block: () => Result): Promise<Awaited<Result>> {
    this.hasAsyncBlocks = true;
    asyncBlocks++;
    try {
      const place = { document: this, serializer, outer: places.getStore() };
      return await places.run(place, () => this.within(serializer, block));
    } finally {
      if (--asyncBlocks === 0) places.disable();
    }
  }

  /** Closes a hole when the work that fills it is done. The caller may await that, or not. */
  fill({ out }: Serializer, work: Promise<unknown>): Promise<void> {
    const blame = this.host?.blamer();
    const done = work.then(() => out.close());
    const settled: Promise<unknown> = done
      .catch((error: unknown) => out.fail(blame ? blame(error) : error))
      .then(() => this.running.delete(settled));
    this.running.add(settled);
    this.ownPromises.add(done);
    return done;
  }

  /** Whether a promise came from `fill`, so that its output has a place already. */
  owns(promise: object): boolean {
    return this.ownPromises.has(promise);
  }

  /** Settles when nothing runs any more. It is `undefined` if nothing does. */
  idle(): Promise<void> | undefined {
    return this.running.size === 0 ? undefined : Promise.all(this.running).then(() => this.idle());
  }

  private asyncSerializer(): Serializer {
    let place = places.getStore();
    while (place && place.document !== this) place = place.outer;
    return place?.serializer ?? this.root;
  }
}

export function isAsyncFunction(block: unknown): boolean {
  return (block as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncFunction";
}
