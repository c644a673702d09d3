import { frameOf } from "../../rendering/base-view.ts";
import { type Moment, readMoment } from "../dates/moment.ts";
import { strftime } from "../dates/strftime.ts";
import { timeZoneOf } from "../dates/time-zone.ts";
import type { View } from "../view.ts";

/** The types of input that hold a date or a time, and how each spells it. */
const SPELLINGS: Readonly<Record<string, readonly [whole: string, withoutSeconds?: string]>> = {
  date: ["%F"],
  time: ["%T.%L", "%R"],
  "datetime-local": ["%FT%T", "%FT%R"],
  month: ["%Y-%m"],
  week: ["%G-W%V"],
};
const OFFSET = /:\d[\d.]* ?[Z+-]/;

/**
 * A `Date` or an ISO 8601 string in the render's time zone. A string without an offset says what a
 * clock shows already, so no zone may move it.
 */
export function momentOfField(view: View, value: unknown): Moment | undefined {
  if (typeof value === "string" && !OFFSET.test(value)) return readMoment(value, "UTC");
  if (typeof value !== "string" && !(value instanceof Date)) return undefined;
  return readMoment(value, timeZoneOf(frameOf(view).render));
}

/** Spells the dates among an input's attributes as its type needs them. Other text stays as it is. */
export function spellDates(view: View, attributes: Record<string, unknown>, type: string): void {
  const spellings = SPELLINGS[type];
  if (!spellings) return;
  const [whole, withoutSeconds = whole] = spellings;
  const pattern = attributes.includeSeconds === false ? withoutSeconds : whole;
  attributes.includeSeconds = undefined;
  for (const name of ["value", "min", "max"]) {
    const moment = momentOfField(view, attributes[name]);
    if (moment) attributes[name] = strftime(pattern, moment);
    // An invalid Date is what parsing an empty field leaves in a model.
    else if (attributes[name] instanceof Date) attributes[name] = undefined;
  }
}
