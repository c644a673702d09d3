import { DAY, offsetOf } from "./time-zone.ts";

/** A local date and time. The month counts from 1. */
export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

/** What the clocks and calendars of a time zone show at an instant. */
export interface Clock extends DateParts {
  readonly millisecond: number;
  /** The number of the day, counted from 1 January 1970. */
  readonly epochDay: number;
  /** How many seconds the zone is ahead of UTC. */
  readonly offset: number;
}

/** The days from 1 March of the year 0 to 1 January 1970. */
const MARCH_EPOCH = 719_468;
const DAYS_IN_400_YEARS = 146_097;

/** Each getter of `Date` is a call into the runtime, so the fields are computed here, all at once. */
export function clockAt(date: Date, timeZone: string): Clock {
  const offset = offsetOf(date, timeZone);
  const local = date.getTime() + offset * 1000;
  const epochDay = Math.floor(local / DAY) | 0;
  const time = (local - epochDay * DAY) | 0;

  // These years start in March, so that a leap day is the last day of its year, its century and its cycle.
  const cycle = Math.floor((epochDay + MARCH_EPOCH) / DAYS_IN_400_YEARS) | 0;
  const dayOfCycle = epochDay + MARCH_EPOCH - cycle * DAYS_IN_400_YEARS;
  const century = Math.min(quotient(dayOfCycle, 36_524), 3);
  const dayOfCentury = dayOfCycle - century * 36_524;
  const yearOfCentury = quotient(dayOfCentury * 4 + 3, 1461);
  const dayOfYear = dayOfCentury - quotient(yearOfCentury * 1461, 4);
  // From March on, every five months have 153 days.
  const fromMarch = quotient(dayOfYear * 5 + 2, 153);
  return {
    year: cycle * 400 + century * 100 + yearOfCentury + (fromMarch < 10 ? 0 : 1),
    month: ((fromMarch + 2) % 12) + 1,
    day: dayOfYear - quotient(fromMarch * 153 + 2, 5) + 1,
    hour: quotient(time, 3_600_000),
    minute: quotient(time, 60_000) % 60,
    second: quotient(time, 1000) % 60,
    millisecond: time % 1000,
    epochDay,
    offset,
  };
}

export function dateParts(date: Date, timeZone: string): DateParts {
  const { year, month, day, hour, minute, second } = clockAt(date, timeZone);
  return { year, month, day, hour, minute, second };
}

function quotient(dividend: number, divisor: number): number {
  return (dividend / divisor) | 0;
}
