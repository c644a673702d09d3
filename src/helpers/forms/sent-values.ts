import { frameOf } from "../../rendering/base-view.ts";
import { requestOf } from "../../rendering/view-request.ts";
import { readProperty } from "../tags/records.ts";
import type { View } from "../view.ts";

/** What was typed into the field of a name such as `post[title]`, or `undefined` if it was not sent. */
export type SentValues = (name: string) => unknown;

/** The values in the request that a form made, whether its parser nests them or not. */
export function requestValues(view: View, method: unknown): SentValues | undefined {
  const request = requestOf(frameOf(view).render);
  const place = String(method).toLowerCase() === "get" ? "query" : "body";
  if (!request.hasFields(place)) return undefined;
  return (name) =>
    request.field(place, name) ?? request.field(place, `${name}[]`) ?? request.field(place, ...keysOf(name));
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
