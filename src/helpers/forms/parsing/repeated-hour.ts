// When clocks go back, one hour occurs twice, and a time without an offset is read as the first of the two.
// A field that shows a time in the second is therefore followed by a hidden field with its offset.

import { parseIsoTime } from "../../../support/time.ts";
import { type Moment, readMoment } from "../../dates/moment.ts";
import { offsetOf } from "../../dates/time-zone.ts";

/** What follows a field's name in the name of that hidden field. */
export const OFFSET_SUFFIX = "(offset)";

/** The offset in seconds of a moment in the second pass of a repeated hour. Any other gives `undefined`. */
export function offsetIfRepeated({ date, timeZone }: Moment): number | undefined {
  if (timeZone === "UTC") return undefined;
  const offset = offsetOf(date, timeZone);
  const clock = new Date(date.getTime() + offset * 1000).toISOString().slice(0, -1);
  const first = readMoment(clock, timeZone)?.date;
  return first && first < date ? offset : undefined;
}

/** Makes a local time an instant, unless the user has changed it to a time at which the zone has another offset. */
export function withOffset(text: string, offset: number, timeZone: string): string {
  const time = parseIsoTime(text);
  if (time?.kind !== "local" || !(Math.abs(offset) < 86_400)) return text;
  const date = new Date(time.date.getTime() - offset * 1000);
  return offsetOf(date, timeZone) === offset ? date.toISOString() : text;
}
