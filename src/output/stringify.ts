import { invalidArgument } from "../errors/view-error.ts";
import { isThenable } from "../support/guards.ts";

/** The text of a value, before any escaping. */
export function stringify(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (typeof value === "function") {
    const name = value.name.replace(/^bound /, "") || "it";
    throw invalidArgument(`A function cannot be printed. Call it: ${name}().`);
  }
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw invalidArgument("An invalid Date cannot be printed.");
    return value.toISOString();
  }
  if (Array.isArray(value)) return value.map(stringify).join("");
  if (isThenable(value)) {
    throw invalidArgument("This value is not ready yet, and its text is needed now. Await it.");
  }
  // Parsed data may have no prototype, or a key named toString.
  return typeof value.toString === "function" ? String(value) : "[object Object]";
}
