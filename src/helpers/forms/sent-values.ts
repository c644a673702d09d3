import { frameOf } from "../../rendering/base-view.ts";
import { requestOf } from "../../rendering/view-request.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { readProperty } from "../tags/records.ts";
import type { View } from "../view.ts";
import { textOfPart } from "./parsing/uploads.ts";

/** Returns the submitted value for a name such as `post[title]`, or `undefined` if it was not sent. */
export type SentValues = (name: string) => unknown;

/** The submitted values of the request, whether the body parser nests them or not. */
export function requestValues(view: View, method: unknown): SentValues | undefined {
  const request = requestOf(frameOf(view).render);
  const place = String(method).toLowerCase() === "get" ? "query" : "body";
  if (!request.hasFields(place)) return undefined;
  return (name) =>
    request.field(place, name) ?? request.field(place, `${name}[]`) ?? request.field(place, ...keysOf(name));
}

/** Submitted values that a template passes in. Their names are relative to the form's scope. */
export function givenValues(values: unknown, scope: string): SentValues {
  const skipped = keysOf(scope).length;
  return (name) => dig(values, keysOf(name).slice(skipped));
}

/** A sent value, if it is one that a field can show. A client may send any structure. */
export function typedValue(sent: unknown): unknown {
  const value = Array.isArray(sent) ? sent.map(textOfPart) : textOfPart(sent);
  const isScalar = (item: unknown): boolean =>
    item instanceof Date || (item !== undefined && typeof item !== "object" && typeof item !== "function");
  return (Array.isArray(value) ? value.every(isScalar) : isScalar(value)) ? value : undefined;
}

/** The value for a field without a model. It is empty if a visitor has sent a structure in place of its text. */
export function shownValue(view: View | undefined, name: string, value: unknown): unknown {
  if (typeof value !== "object" || !view || ![value].flat(Infinity).some(isPlainObject)) return value;
  const sent = ["get", "post"].map((method) => requestValues(view, method)?.(name));
  return sent.some((each) => each !== undefined && typedValue(each) === undefined) ? undefined : value;
}

function keysOf(name: string): string[] {
  return name.match(/[^[\]]+/g) ?? [];
}

function dig(values: unknown, keys: readonly string[]): unknown {
  return keys.reduce(readProperty, values);
}
