import { inspect } from "node:util";

/** A short, one-line description of a value for an error message, however large the value is. */
export function describe(value: unknown): string {
  const text =
    typeof value === "string"
      ? JSON.stringify(value.slice(0, 200))
      : inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 3, maxStringLength: 30 });
  return text.length > 120 ? `${text.slice(0, 119)}…` : text;
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" ? message : `${describe(thrown)} was thrown`;
}
