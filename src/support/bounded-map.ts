/** A cache for keys that a request may choose: when it is full, it starts afresh. */
export class BoundedMap<Value> extends Map<string, Value> {
  private static readonly MOST_ENTRIES = 1000;
  private static readonly LONGEST_KEY = 500;

  /** Keeps the value, unless its key is too long to be a real one, and gives it back. */
  remember(key: string, value: Value): Value {
    if (key.length > BoundedMap.LONGEST_KEY) return value;
    if (this.size >= BoundedMap.MOST_ENTRIES) this.clear();
    this.set(key, value);
    return value;
  }
}
