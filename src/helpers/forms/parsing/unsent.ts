// A browser sends nothing for a control that is disabled, and a form need not show every field. A value that
// was guessed for such a field would replace the stored one.

import { plainText } from "../../../escaping/html/trust.ts";
import { isIterable } from "../../../support/guards.ts";
import { readProperty } from "../../tags/records.ts";
import { DEEPEST } from "./empty-fields.ts";
import { isFields } from "./sent-rows.ts";
import { accepts, type Shape } from "./shape.ts";
import { textOfPart } from "./uploads.ts";

/** For each coerced object, the fields that are `null` only so that the schema passes. */
const standIns = new WeakMap<object, string[]>();

export function noteStandIn(fields: object, name: string): void {
  standIns.set(fields, [...(standIns.get(fields) ?? []), name]);
}

/** What the schema gets for a required field that was not sent, if no record has it. */
export function unsentValue(shape: Shape): unknown {
  if (accepts(shape, "null")) return null;
  // `fieldsFor` writes nothing for a list without rows.
  const list = shape.find((type) => type.kind === "list");
  if (!list || !accepts(list.item(0), "object")) return undefined;
  return list.isSet ? new Set() : [];
}

/** Takes the stand-ins of the coerced fields out of the data that the schema made of them. */
export function removeStandIns(coerced: unknown, data: unknown, depth = 0): void {
  if (!(Array.isArray(coerced) || isFields(coerced)) || Object(data) !== data || depth > DEEPEST) return;
  for (const name of standIns.get(coerced) ?? [])
    if (readProperty(data, name) === null) Reflect.deleteProperty(data as object, name);
  for (const [name, value] of Object.entries(coerced))
    removeStandIns(value, readProperty(data, name), depth + 1);
}

/** Returns the function that finds the stored item for a row that was sent, by its `id` or `_id`. */
export function storedRows(stored: unknown): (row: unknown) => unknown {
  if (!isIterable(stored)) return () => undefined;
  const byId = new Map([...stored].map((item) => [idOf(item), item]));
  byId.delete(undefined);
  return (row) => byId.get(idOf(row));
}

function idOf(row: unknown): string | undefined {
  const id = textOfPart(readProperty(row, "id") ?? readProperty(row, "_id"));
  if (id instanceof Uint8Array) return Buffer.from(id).toString("hex");
  return id === undefined || id === null || isFields(id) || Array.isArray(id) ? undefined : plainText(id);
}
