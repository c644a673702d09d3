/** A time as XML Schema and Atom spell it, with a fraction only if it has one. */
export function isoTime(date: Date): string {
  return date.toISOString().replace(".000Z", "Z");
}
