import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { readTime } from "../../support/time.ts";
import { type Clock, clockAt } from "./clock.ts";
import { DAY, offsetOf } from "./time-zone.ts";

/** A `Date`, milliseconds since 1970, an ISO 8601 or SQL string, or an object of Luxon, Day.js or Temporal. */
export type TimeValue = Date | number | bigint | string | { toJSON(): unknown } | { toDate(): Date };

/** An instant, and the zone in which to show it. */
export interface Moment {
  readonly date: Date;
  readonly timeZone: string;
  /** Whether it is a day with no time, which is the same day in every zone. */
  readonly isDay: boolean;
  /** Read it through `clockOf`, which computes it once. */
  clock: Clock | undefined;
}

export function clockOf(moment: Moment): Clock {
  moment.clock ??= clockAt(moment.date, moment.timeZone);
  return moment.clock;
}

export function momentOf(value: unknown, timeZone: string, owner: string): Moment {
  const moment = readMoment(value, timeZone);
  if (moment) return moment;
  throw invalidArgument(
    `${owner} needs a Date, milliseconds or an ISO 8601 string such as "2024-03-05T08:00:00Z", but got ${describe(value)}.`,
  );
}

/** Returns `undefined` for a value that is not a time, or for a date that does not exist. */
export function readMoment(value: unknown, timeZone: string): Moment | undefined {
  // A Date needs no copy here, because nothing changes or keeps the date of a moment.
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? undefined : momentAt(value, timeZone, false);
  const time = readTime(value);
  if (!time) return undefined;
  if (time.kind === "day") return momentAt(time.date, "UTC", true);
  const date = time.kind === "local" ? whenClockShows(time.date.getTime(), timeZone) : time.date;
  return momentAt(date, timeZone, false);
}

function momentAt(date: Date, timeZone: string, isDay: boolean): Moment {
  return { date, timeZone, isDay, clock: undefined };
}

/**
 * The instant of a local time. When clocks change, a time that occurs twice is the first, and a skipped
 * time moves forward.
 */
function whenClockShows(clock: number, timeZone: string): Date {
  const offsetAt = (time: number): number => offsetOf(new Date(time), timeZone) * 1000;
  const before = offsetAt(clock - DAY);
  const fitting = [before, offsetAt(clock + DAY)].find((offset) => offsetAt(clock - offset) === offset);
  return new Date(clock - (fitting ?? before));
}
