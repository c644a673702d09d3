// A form does not send all that a record holds. These functions find the rest in the record that it edits.

import { plainText } from "../../../escaping/html/trust.ts";
import { isIterable } from "../../../support/guards.ts";
import { readMoment } from "../../dates/moment.ts";
import { readProperty } from "../../tags/records.ts";
import { isFields } from "./sent-rows.ts";
import { textOfPart } from "./uploads.ts";

const WITHOUT_FRACTION = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d|:\d\d\.000Z)?$/;

export function storedField(stored: unknown, name: string): unknown {
  return stored instanceof Map ? stored.get(name) : readProperty(stored, name);
}

/** Gives a time that was read from text the milliseconds of the stored one, if both are in the same second. */
export function withStoredFraction(text: string, time: unknown, stored: unknown): unknown {
  if (stored === undefined || stored === null || !WITHOUT_FRACTION.test(text)) return time;
  const kept = millisecondsOf(stored);
  if (Math.floor(kept / 1000) * 1000 !== millisecondsOf(time)) return time;
  if (time instanceof Date) return new Date(kept);
  if (typeof time === "string") return time.endsWith("Z") ? new Date(kept).toISOString() : time;
  return typeof time === "bigint" ? BigInt(kept) : kept;
}

function millisecondsOf(time: unknown): number {
  return readMoment(typeof time === "bigint" ? Number(time) : time, "UTC")?.date.getTime() ?? Number.NaN;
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
