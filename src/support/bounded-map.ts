/**
 * A cache whose keys may come from a request, so that its size needs a limit. When it is full it is
 * emptied. That keeps a hit as cheap as `Map.get`, which an LRU cache cannot do.
 */
export class BoundedMap<Value> extends Map<string, Value> {
  private readonly maxEntries: number;
  private readonly maxKeyLength: number;

  constructor({ maxEntries = 1000, maxKeyLength = 500 } = {}) {
    super();
    this.maxEntries = maxEntries;
    this.maxKeyLength = maxKeyLength;
  }

  /** Stores the value, unless its key is too long, and returns it. */
  remember(key: string, value: Value): Value {
    if (key.length > this.maxKeyLength) return value;
    if (this.size >= this.maxEntries) this.clear();
    this.set(key, value);
    return value;
  }
}
