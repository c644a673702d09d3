import type { View } from "../../../handlers/view.ts";
import { readProperty } from "../records.ts";

/** What was typed into the field of a name such as `post[title]`, or `undefined` if it was not sent. */
export type SentValues = (name: string) => unknown;

/** The values in the request that a form made, whether its parser nests them or not. */
export function requestValues({ request }: View, method: unknown): SentValues | undefined {
  const sent = String(method).toLowerCase() === "get" ? request?.query : request?.body;
  if (typeof sent !== "object" || sent === null) return undefined;
  return (name) => readProperty(sent, name) ?? readProperty(sent, `${name}[]`) ?? dig(sent, keysOf(name));
}

/** Values that a template gave, named as the fields are below the form's own scope. */
export function givenValues(values: unknown, scope: string): SentValues {
  const skipped = keysOf(scope).length;
  return (name) => dig(values, keysOf(name).slice(skipped));
}

/** Whether a value is one that a field can have sent. A client may send any structure. */
export function isTyped(value: unknown): boolean {
  const isScalar = (item: unknown): boolean =>
    item instanceof Date || (item !== undefined && typeof item !== "object" && typeof item !== "function");
  return Array.isArray(value) ? value.every(isScalar) : isScalar(value);
}

function keysOf(name: string): string[] {
  return name.match(/[^[\]]+/g) ?? [];
}

function dig(values: unknown, keys: readonly string[]): unknown {
  return keys.reduce(readProperty, values);
}
