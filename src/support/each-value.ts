const isOwn = Object.prototype.hasOwnProperty;

/** Visits what `Object.values` would list. V8 runs this loop several times faster, and makes no array for it. */
export function eachValue(object: object, visit: (value: unknown) => void): void {
  for (const name in object) if (isOwn.call(object, name)) visit((object as Record<string, unknown>)[name]);
}
