import { describe } from "./describe.ts";
import { didYouMean } from "./suggest.ts";
import { invalidArgument } from "./view-error.ts";

/** Refuses an option that is not known, so that a typo is never ignored. */
export function checkOptions(options: object, known: readonly string[], owner: string): void {
  if (typeof options !== "object" || options === null) {
    throw invalidArgument(`The options of ${owner} must be an object, but are ${describe(options)}.`);
  }
  for (const name in options) {
    if (known.includes(name) || !Object.hasOwn(options, name)) continue;
    const help = didYouMean(name, known) || ` It takes ${known.join(", ")}.`;
    throw invalidArgument(`${owner} has no option ${describe(name)}.${help}`);
  }
}

export function checkString(value: unknown, what: string): string {
  if (typeof value === "string" && value !== "") return value;
  throw invalidArgument(`${what} must be a string that is not empty, but is ${describe(value)}.`);
}

export function checkCount(value: unknown, what: string, least = 0, most = Infinity): number {
  if (typeof value === "number" && value >= least && value <= most && value === Math.floor(value))
    return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw invalidArgument(`${what} must be a whole number ${range}, but is ${describe(value)}.`);
}
