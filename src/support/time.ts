// These parsers give the same result on every server. `new Date(text)` does not: it reads a time without
// an offset as local, guesses at other text, and takes 30 February for a day in March.

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?(?:\[.+\])?)?$/;
const MAIL_TIME =
  /^(?:[a-z]{3}, )?(\d\d?) ([a-z]{3} \d{4}) \d\d:\d\d(?::\d\d)? (?:GMT|UTC?|Z|[ECMP][SD]T|[+-]\d{4})$/i;

export interface IsoTime {
  /** Text without an offset is read as UTC. A caller that knows the time zone corrects for it. */
  readonly date: Date;
  /** Whether the text has only a day, a time without an offset, or a time with one. */
  readonly kind: "day" | "local" | "instant";
}

/** Reads ISO 8601, such as `2024-03-05` or `2024-03-05T08:00+01:00`. A zone's name in brackets is ignored. */
export function parseIsoTime(text: string): IsoTime | undefined {
  const [, day, time, utc, hours, minutes = "00"] = ISO_TIME.exec(text) ?? [];
  if (!day || !dayExists(day, day.slice(-2))) return undefined;
  const date = validDate(`${day}T${time ?? "00:00"}${hours ? `${hours}:${minutes}` : "Z"}`);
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

function dayExists(date: string, dayOfMonth: string): boolean {
  return new Date(date).getUTCDate() === Number(dayOfMonth);
}
