import { BoundedMap } from "./bounded-map.ts";

/** Remembers a function's results, within a limit. Rows ask the same thing in turn, so the last answer is tried first. */
export function memoize<Value extends object | string>(
  compute: (key: string) => Value,
  limits?: ConstructorParameters<typeof BoundedMap>[0],
): (key: string) => Value {
  const known = new BoundedMap<Value>(limits);
  let lastKey = "";
  let lastValue: Value | undefined;
  return (key) => {
    if (key === lastKey && lastValue !== undefined) return lastValue;
    const value = known.get(key);
    if (value === undefined) return known.remember(key, compute(key));
    lastKey = key;
    lastValue = value;
    return value;
  };
}
