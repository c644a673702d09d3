// These parsers give the same result on every server. `new Date(text)` does not: it reads a time without
// an offset as local, guesses at other text, and takes 30 February for a day in March.

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:(Z|UTC|GMT)|([+-]\d\d)(?::?(\d\d)(?::(\d\d))?)?)?)?(?:\[.+\])?$/i;
const MAIL_TIME =
  /^(?:[a-z]{3}, )?(\d\d?) ([a-z]{3} \d{4}) \d\d:\d\d(?::\d\d)? (?:GMT|UTC?|Z|[ECMP][SD]T|[+-]\d{4})$/i;

export interface IsoTime {
  /** Text without an offset is read as UTC. A caller that knows the time zone corrects for it. */
  readonly date: Date;
  /** Whether the text has only a day, a time without an offset, or a time with one. */
  readonly kind: "day" | "local" | "instant";
}

/**
 * Reads any value that stands for a time: a `Date`, milliseconds, text in the formats of ISO 8601, SQL or mail,
 * or an object of a library such as Luxon, Day.js or Temporal. It gives `undefined` for anything else.
 */
export function readTime(value: unknown): IsoTime | undefined {
  if (typeof value === "string") return parseIsoTime(value) ?? instant(parseMailTime(value));
  if (value instanceof Date || typeof value === "number") return instant(validDate(value));
  if (typeof value === "bigint") return instant(validDate(Number(value)));
  if (typeof value !== "object" || value === null) return undefined;
  const { toJSON, toDate } = value as Record<string, unknown>;
  // The text comes first, because only it tells a day or a local time from an instant.
  const text: unknown = typeof toJSON === "function" ? toJSON.call(value) : undefined;
  const time = typeof text === "string" ? parseIsoTime(text) : undefined;
  if (time || typeof toDate !== "function") return time;
  const date: unknown = toDate.call(value);
  return date instanceof Date ? instant(validDate(date)) : undefined;
}

/**
 * The day that a driver meant by a `Date` from a date-only column, such as `2024-03-05`. Prisma gives midnight
 * in UTC, and pg and mysql2 give midnight in the zone of the process. Any other time gives `undefined`.
 */
export function dayOfMidnight(date: Date): string | undefined {
  if (date.getTime() % 86_400_000 === 0) return date.toISOString().slice(0, -14);
  // Where clocks skip midnight, `setHours` gives the first moment of the day, as the drivers do.
  if (new Date(date).setHours(0, 0, 0, 0) !== date.getTime()) return undefined;
  const day = new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return dayOfMidnight(new Date(day));
}

/** Reads ISO 8601, such as `2024-03-05` or `2024-03-05T08:00+01:00`. A zone's name in brackets is ignored. */
export function parseIsoTime(text: string): IsoTime | undefined {
  const [, day, time, utc, hours, minutes = "00", seconds] = ISO_TIME.exec(text) ?? [];
  if (!day || !dayExists(day, day.slice(-2))) return undefined;
  const date = validDate(`${day}T${time ?? "00:00"}${hours ? `${hours}:${minutes}` : "Z"}`);
  // PostgreSQL writes an offset with seconds for a time before its zone had standard time.
  if (date && seconds) date.setTime(date.getTime() - Number(`${hours![0]}${seconds}`) * 1000);
  return date && { date, kind: !time ? "day" : utc || hours ? "instant" : "local" };
}

/** Reads the format of mail and RSS (RFC 2822), such as `Tue, 05 Mar 2024 08:00:00 GMT`. */
export function parseMailTime(text: string): Date | undefined {
  const [, day, month] = MAIL_TIME.exec(text) ?? [];
  return day && dayExists(`${day} ${month} GMT`, day) ? validDate(text) : undefined;
}

/** What `new Date(value)` makes, or `undefined` in place of an invalid date. */
export function validDate(value: Date | number | string): Date | undefined {
  const date = new Date(value);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Formats a time for XML Schema and Atom, with a fraction only if it has one. */
export function isoTime(date: Date): string {
  return date.toISOString().replace(".000Z", "Z");
}

function instant(date: Date | undefined): IsoTime | undefined {
  return date && { date, kind: "instant" };
}

function dayExists(date: string, dayOfMonth: string): boolean {
  return new Date(date).getUTCDate() === Number(dayOfMonth);
}
