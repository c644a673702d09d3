/**
 * Where a partial stands in its collection: `postIteration` in `_post`.
 *
 * @example
 * <% if (postIteration.last) { %><hr><% } %>
 */
export interface Iteration {
  readonly index: number;
  /** `undefined` for an async iterable. Reading it takes all that a generator has left into memory. */
  readonly size: number | undefined;
  readonly first: boolean;
  readonly last: boolean;
}

/** An iterator that can look ahead, to tell the last item and the number of them. An array is read in place. */
export class Items implements Iterator<unknown> {
  /** Where the items after those in `ahead` come from, until it ends. */
  private source: Iterator<unknown> | undefined;
  private ahead: readonly unknown[];
  private aheadAt = 0;
  /** How many items came before those in `ahead`. */
  private passed = 0;

  constructor(items: Iterable<unknown>) {
    const isArray = Array.isArray(items);
    this.ahead = isArray ? items : [];
    this.source = isArray ? undefined : items[Symbol.iterator]();
  }

  get hasNext(): boolean {
    return this.aheadAt < this.ahead.length || this.pull();
  }

  get size(): number {
    const { source } = this;
    if (source) this.ahead = [...this.ahead, ...{ [Symbol.iterator]: () => source }];
    this.source = undefined;
    return this.passed + this.ahead.length;
  }

  /** Copies the array, so that the items to come are those that it has now. */
  detach(): this {
    this.ahead = this.ahead.slice();
    return this;
  }

  /** The next item, when `hasNext` has said that there is one. */
  take(): unknown {
    return this.ahead[this.aheadAt++];
  }

  next(): IteratorResult<unknown> {
    return this.hasNext ? { done: false, value: this.take() } : { done: true, value: undefined };
  }

  return(): IteratorResult<unknown> {
    return this.source?.return?.() ?? { done: true, value: undefined };
  }

  private pull(): boolean {
    const step = this.source?.next();
    if (!step || step.done) {
      this.source = undefined;
      return false;
    }
    this.passed += this.ahead.length;
    this.ahead = [step.value];
    this.aheadAt = 0;
    return true;
  }
}

export class ItemIteration implements Iteration {
  readonly index: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly #items: Items | undefined;

  constructor(index: number, last: boolean, items?: Items) {
    this.index = index;
    this.first = index === 0;
    this.last = last;
    this.#items = items;
  }

  get size(): number | undefined {
    return this.#items?.size;
  }
}

/** Holds each item back until the next has come, to tell the last one. */
export function withLookahead(source: AsyncIterator<unknown>): AsyncIterator<unknown> & { isLast: boolean } {
  let upcoming: IteratorResult<unknown> | undefined;
  return {
    isLast: false,
    async next() {
      const step = upcoming ?? (await source.next());
      if (step.done) return step;
      upcoming = await source.next();
      this.isLast = upcoming.done === true;
      return step;
    },
    return: async () => (await source.return?.()) ?? { done: true, value: undefined },
  };
}
