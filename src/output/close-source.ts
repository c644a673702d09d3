/** A stream of Node, or of a package such as readable-stream. */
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

/**
 * Closes a stream or an iterator, or the one that a promise gives, and leaves any other value alone.
 * A failure to close is dropped, as in a for...of loop that ends with an error.
 */
export function closeSource(value: unknown): void {
  // A subclass of Promise may start its work when it is given a handler.
  if (value instanceof Promise && value.constructor === Promise) value.then(closeSource, ignore);
  else if (isSource(value)) close(value as object).catch(ignore);
}

async function close(source: object): Promise<unknown> {
  if (isNodeStream(source)) {
    // Templates pull from a stream, so one that flows is being read by something else.
    if (source.readableFlowing) return;
    source.on("error", ignore);
    return source.destroy();
  }
  if (source instanceof ReadableStream) return source.locked ? undefined : source.cancel();
  return (source as Iterator<unknown>).return?.();
}

function isNodeStream(value: object): value is NodeStream {
  return "pipe" in value && "destroy" in value && "on" in value;
}

function isIterator(value: object): boolean {
  return "next" in value && "return" in value;
}

function ignore(): void {}
