export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === "function";
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | null)?.[Symbol.asyncIterator] === "function";
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === "object" && typeof (value as Iterable<unknown> | null)?.[Symbol.iterator] === "function"
  );
}

const AsyncFunction = (async () => {}).constructor;

/** Whether a value is a function that is declared `async`. */
export function isAsync(value: unknown): value is (...args: never[]) => Promise<unknown> {
  return value instanceof AsyncFunction;
}
