import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { EscapedText } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";

/** The text of a value. What another helper has escaped is read as it was, so that it is escaped once. */
export function textOf(value: unknown): string {
  return value instanceof EscapedText ? value.plain : stringify(value);
}

export function checkCount(value: unknown, what: string, least = 0, most = Infinity): number {
  if (typeof value === "number" && value >= least && value <= most && value === Math.floor(value))
    return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw invalidArgument(`${what} must be a whole number ${range}, but is ${describe(value)}.`);
}
