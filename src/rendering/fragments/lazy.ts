import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";

/** A promise whose work starts with the first call of `then`, which `await` and printing both make. */
class LazyPromise<Value> extends Promise<Value> {
  #load: () => Value | PromiseLike<Value>;
  #loading: Promise<Value> | undefined;

  constructor(load: () => Value | PromiseLike<Value>) {
    // The promise itself never settles. Its `then` hands out the result of the work.
    super(() => {});
    this.#load = load;
  }

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: it is a promise
  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    const load = this.#load;
    this.#loading ??= new Promise((resolve) => resolve(load()));
    return this.#loading.then(onFulfilled, onRejected);
  }
}

export function isLazy(value: unknown): boolean {
  return value instanceof LazyPromise;
}

/**
 * A promise that starts to load when it is first awaited or printed, and loads only once. A render that
 * skips it never loads it.
 *
 * @example
 * reply.render("search", { stats: lazy(() => loadStats()) }, { fragment: "results" });
 */
export function lazy<Value>(load: () => Value | PromiseLike<Value>): Promise<Value> {
  if (typeof load === "function") return new LazyPromise(load);
  throw invalidArgument(`lazy takes a function, but got ${describe(load)}. Write lazy(() => load()).`);
}
