import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { DAY, offsetOf } from "../text/time-zone.ts";

/** A `Date`, milliseconds since 1970, an ISO 8601 string, or an object whose `toJSON` gives one. */
export type TimeValue = Date | number | string | { toJSON(): unknown };

/** An instant, and the zone in which to show it. */
export interface Moment {
  readonly date: Date;
  readonly timeZone: string;
  /** Whether it is a day with no time, which is the same day in every zone. */
  readonly isDay: boolean;
}

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?(?:\[.+\])?)?$/;

export function momentOf(value: unknown, timeZone: string, owner: string): Moment {
  const moment = readMoment(value, timeZone);
  if (moment) return moment;
  throw invalidArgument(
    `${owner} needs a Date, milliseconds or an ISO 8601 string such as "2024-03-05T08:00:00Z", but got ${describe(value)}.`,
  );
}

/** Gives `undefined` for a value that is no time, or none that exists. */
export function readMoment(value: unknown, timeZone: string): Moment | undefined {
  const moment = parse(value, timeZone);
  return moment && !Number.isNaN(moment.date.getTime()) ? moment : undefined;
}

function parse(value: unknown, timeZone: string): Moment | undefined {
  if (value instanceof Date || typeof value === "number")
    return { date: new Date(value), timeZone, isDay: false };
  const { toJSON } = Object(value);
  const text: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
  const [, day, time, offset] = (typeof text === "string" && ISO.exec(text)) || [];
  const midnight = new Date(`${day}T00:00Z`);
  // Date would take 30 February for a day in March.
  if (!midnight.toJSON()?.startsWith(day!)) return undefined;
  if (time === undefined) return { date: midnight, timeZone: "UTC", isDay: true };
  const zone = offset?.replace(
    /^(.\d\d):?(\d\d)?$/,
    (_match, hours, minutes = "00") => `${hours}:${minutes}`,
  );
  const date = new Date(`${day}T${time}${zone ?? "Z"}`);
  const isLocal = offset === undefined && !Number.isNaN(date.getTime());
  return { date: isLocal ? whenClockShows(date.getTime(), timeZone) : date, timeZone, isDay: false };
}

/** Where clocks change, a time that comes twice is the first, and one that is skipped moves forward. */
function whenClockShows(clock: number, timeZone: string): Date {
  const offsetAt = (time: number): number => offsetOf(new Date(time), timeZone) * 1000;
  const before = offsetAt(clock - DAY);
  const fitting = [before, offsetAt(clock + DAY)].find((offset) => offsetAt(clock - offset) === offset);
  return new Date(clock - (fitting ?? before));
}
