import { describe } from "../errors/describe.ts";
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

/** Like `stringify`, but an object that has no text of its own is an error. */
export function stringifyStrictly(value: unknown): string {
  if (Array.isArray(value)) return value.map(stringifyStrictly).join("");
  const text = stringify(value);
  if (typeof value !== "object" || !/^\[object [\w ]+\]$/.test(text) || hasOwnText(value!)) return text;
  throw invalidArgument(
    `Text is needed here, but ${describe(value)} has none. Give one of its fields, or JSON.stringify(value).`,
  );
}

/** Markup may hold any text, even text that looks like the default name of an object. */
function hasOwnText({ toString: method }: object): boolean {
  return typeof method === "function" && method !== Object.prototype.toString;
}
