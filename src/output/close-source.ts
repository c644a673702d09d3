import type { Backpressure } from "./backpressure.ts";

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** A stream from Node, or from a package such as readable-stream. */
interface NodeStream {
  readonly readableFlowing?: boolean | null;
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

/** Whether a value is a stream or an iterator, which may hold a file, a cursor or a connection open. */
export function isSource(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  if (Symbol.asyncIterator in value)
    return isNodeStream(value) || value instanceof ReadableStream || isIterator(value);
  return Symbol.iterator in value && isIterator(value);
}

/** Closes a stream or an iterator, or the one that a promise resolves to. Any other value is left alone. */
export function closeSource(value: unknown): void {
  // Only a plain promise is followed, because a subclass may start its work when `then` is called.
  if (value instanceof Promise && value.constructor === Promise) value.then(closeSource, ignore);
  else if (isSource(value)) quietly(() => close(value as object));
}

export function closeIterator(iterator: AnyIterator): void {
  quietly(() => iterator.return?.());
}

/** Closes an iterator when the document is aborted, unless `release` was called. It is closed at most once. */
export function closeOnAbort(
  iterator: AnyIterator,
  backpressure: Backpressure,
): { close(): void; release(): void } {
  let closed = false;
  const closeOnce = (): void => {
    if (closed) return;
    closed = true;
    closeIterator(iterator);
  };
  return { close: closeOnce, release: backpressure.onAbort(closeOnce) };
}

function close(source: object): unknown {
  if (isNodeStream(source)) {
    // Templates pull from a stream, so a flowing stream is being read by something else.
    if (source.readableFlowing) return;
    source.on("error", ignore);
    return source.destroy();
  }
  if (source instanceof ReadableStream) return source.locked ? undefined : source.cancel();
  return closeIterator(source as AnyIterator);
}

/** An error from closing is ignored, so that it cannot hide the error that ended the work. A for...of loop does the same. */
function quietly(work: () => unknown): void {
  (async () => work())().catch(ignore);
}

function isNodeStream(value: object): value is NodeStream {
  return "pipe" in value && "destroy" in value && "on" in value;
}

function isIterator(value: object): boolean {
  return "next" in value && "return" in value;
}

function ignore(): void {}
