import { describe } from "../errors/describe.ts";
import { ViewError } from "../errors/view-error.ts";
import { stringify } from "../output/stringify.ts";
import { isThenable } from "../support/guards.ts";

type Fields = Readonly<Record<string, unknown>>;

/** Whether an object prints as a value of its own, as a Date, markup and a database's id type do. */
function isScalar(value: object): boolean {
  return typeof value.toString === "function" && value.toString !== Object.prototype.toString;
}

/** What stands for a value in a URL. For a record that is `toParam()`, else a field. It is empty if nothing does. */
export function toParam(value: unknown, field = "id"): string {
  if (typeof value !== "object" || value === null || isThenable(value)) return stringify(value);
  const record = value as Fields;
  if (typeof record.toParam === "function") return stringify(record.toParam());
  if (Array.isArray(value)) return value.map((item) => toParam(item, field)).join("/");
  // The id of a Mongo ObjectId is its bytes.
  if (field in record && !ArrayBuffer.isView(record[field])) return stringify(record[field]);
  return isScalar(value) ? stringify(value) : "";
}

/** Whether a record has been saved: by `isPersisted` or `persisted`, else by having something for its URL. */
export function isPersisted(record: object, field = "id"): boolean {
  const { isPersisted, persisted = isPersisted, id } = record as Fields;
  if (persisted !== undefined)
    return Boolean(typeof persisted === "function" ? persisted.call(record) : persisted);
  if ("id" in record) return id !== undefined && id !== null && id !== "";
  return (field in record || "toParam" in record) && toParam(record, field) !== "";
}

export function encodeSegment(text: string): string {
  if (/^[\w-]+$/.test(text)) return text;
  if (text !== "." && text !== "..") return encodeURIComponent(text.toWellFormed());
  throw new ViewError(
    "AV_ROUTE",
    `${describe(text)} cannot be a segment of a path, since clients resolve it however it is encoded.`,
  );
}
