import { isPlainObject } from "../../../support/plain-object.ts";
import { isPart } from "./uploads.ts";

/** The key of the empty field that `f.rows` sends, so that a list without rows still arrives. */
export const LIST_MARKER = "_rows";

/** Whether a value holds fields. Fastify's own parsers make objects that inherit from one without a prototype. */
export function isFields(value: unknown): value is Readonly<Record<string, unknown>> {
  if (isPlainObject(value)) return !isPart(value);
  return typeof value === "object" && value !== null && !(value instanceof Object);
}

/** Whether fields are rows, such as `{ 0: …, 1: … }`. */
export function isNumbered(fields: object): boolean {
  const keys = Object.keys(fields);
  return keys.includes(LIST_MARKER) || (keys.length > 0 && keys.every((key) => /^\d+$/.test(key)));
}

/** The keys and values of rows, in the order that both the parsed array and a form with errors have. */
export function rowsOf(rows: object): [key: string, row: unknown][] {
  return Object.entries(rows).filter(([key]) => key !== LIST_MARKER);
}
