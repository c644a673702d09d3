/** A Map or a WeakMap. */
interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under a key, which is made and kept when it is first wanted. */
export function entryOf<Key, Value>(table: Table<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  if (!table.has(key)) table.set(key, create());
  return table.get(key)!;
}
