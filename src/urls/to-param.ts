import { describe } from "../errors/describe.ts";
import { ViewError } from "../errors/view-error.ts";
import { stringify } from "../output/stringify.ts";
import { keyOf, savedStateOf } from "../rendering/records.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { isThenable } from "../support/guards.ts";

type Fields = Readonly<Record<string, unknown>>;

/** Whether an object prints as a value of its own, as a Date, markup and a database's id type do. */
function isScalar(value: object): boolean {
  return typeof value.toString === "function" && value.toString !== Object.prototype.toString;
}

/**
 * What stands for a value in a URL. For a record that is `toParam()`, else a field, where `id` means its key.
 * It is empty if nothing does.
 */
export function toParam(value: unknown, settings?: CoreSettings, field = "id"): string {
  if (typeof value !== "object" || value === null || value instanceof Date || isThenable(value))
    return stringify(value);
  const record = value as Fields;
  if (typeof record.toParam === "function") return stringify(record.toParam());
  if (Array.isArray(value)) return value.map((item) => toParam(item, settings, field)).join("/");
  const key = field === "id" ? keyOf(record, settings) : record[field];
  if (key === undefined) return !(field in record) && isScalar(value) ? stringify(value) : "";
  // The id of a Mongo ObjectId is its bytes.
  if (ArrayBuffer.isView(key) && isScalar(value)) return stringify(value);
  return keyText(key);
}

/** A key as text. The columns of a composite key are joined by `_`, as in Rails. Bytes are in hexadecimal. */
export function keyText(key: unknown): string {
  if (typeof key === "number") return `${key}`;
  if (key instanceof Uint8Array) return Buffer.from(key).toString("hex");
  return Array.isArray(key) ? key.map(keyText).join("_") : stringify(key);
}

/** Whether a record has been saved. One that has no key and does not say so is saved if it has something for its URL. */
export function isPersisted(record: object, settings: CoreSettings | undefined, field = "id"): boolean {
  return (
    savedStateOf(record, settings) ??
    ((field in record || "toParam" in record) && toParam(record, settings, field) !== "")
  );
}

export function encodeSegment(text: string): string {
  if (/^[\w-]+$/.test(text)) return text;
  if (text !== "." && text !== "..") return encodeURIComponent(text.toWellFormed());
  throw new ViewError(
    "AV_ROUTE",
    `${describe(text)} cannot be a segment of a path, since clients resolve it however it is encoded.`,
  );
}
