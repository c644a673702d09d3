/** A Map or a WeakMap. */
interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Returns the value for a key. If there is none, it creates one and stores it. */
export function entryOf<Key, Value>(table: Table<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Value;
  const value = create();
  table.set(key, value);
  return value;
}
