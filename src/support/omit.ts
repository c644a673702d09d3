/** A copy without some names. V8 makes it, and adds to it, many times faster than one from `...rest`. */
export function omit(object: object, names: readonly string[]): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const name of Object.keys(object)) {
    if (names.includes(name)) continue;
    const value = (object as Record<string, unknown>)[name];
    // An assignment to this name would set the copy's prototype.
    if (name === "__proto__") Object.defineProperty(copy, name, { value, enumerable: true });
    else copy[name] = value;
  }
  return copy;
}
