import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { dayOfMidnight, validDate } from "../../support/time.ts";
import { type Moment, readMoment } from "../dates/moment.ts";
import { strftime } from "../dates/strftime.ts";
import { timeZoneOf } from "../dates/time-zone.ts";
import type { View } from "../view.ts";
import type { FormScope } from "./form-scope.ts";
import { OFFSET_SUFFIX, offsetIfRepeated } from "./parsing/repeated-hour.ts";
import { hiddenInput } from "./submission.ts";

/** The `strftime` pattern for each type of input that holds a date or a time. */
const SPELLINGS: Readonly<Record<string, readonly [whole: string, withoutSeconds?: string]>> = {
  date: ["%F"],
  time: ["%T.%L", "%R"],
  "datetime-local": ["%FT%T", "%FT%R"],
  month: ["%Y-%m"],
  week: ["%G-W%V"],
};
const WITHOUT_OFFSET = /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+)?$/;

/** Reads a time in the render's time zone. Text without an offset is a local time already, so it is not converted. */
export function momentOfField(view: View, value: unknown): Moment | undefined {
  if (value === undefined || value === null) return undefined;
  const isLocal = typeof value === "string" && WITHOUT_OFFSET.test(value);
  return readMoment(value, isLocal ? "UTC" : timeZoneOf(frameOf(view).render));
}

/** For a field without a time of day, a `Date` at midnight is taken for the value of a date-only column. */
export function dayOfField(value: unknown): unknown {
  // A schema reads a day as midnight in UTC, for a column of milliseconds too.
  const isDay = (typeof value === "number" || typeof value === "bigint") && Number(value) % 86_400_000 === 0;
  const date = isDay ? validDate(Number(value)) : value;
  return (date instanceof Date && dayOfMidnight(date)) || value;
}

/** The HTML of the hidden field that tells the two passes of a repeated hour apart. It is empty for other times. */
export function offsetField(
  scope: FormScope,
  field: string,
  value: unknown,
  control: HtmlAttributes,
): string {
  const name = field + OFFSET_SUFFIX;
  const moment = momentOfField(scope.form.view, value);
  const offset = scope.sent(name) ?? (moment && offsetIfRepeated(moment));
  return offset === undefined ? "" : hiddenInput(scope.name(name), offset, control);
}

/** Formats the dates among an input's attributes as its type requires. Other text is left as it is. */
export function spellDates(view: View, attributes: Record<string, unknown>, type: string): void {
  const spellings = SPELLINGS[type];
  if (!spellings) return;
  const [whole, withoutSeconds = whole] = spellings;
  const pattern = attributes.includeSeconds === false ? withoutSeconds : whole;
  const asksForFraction = attributes.step === "any" || Number(attributes.step) % 1 > 0;
  const keepsFraction = type === "datetime-local" && pattern === whole && asksForFraction;
  attributes.includeSeconds = undefined;
  for (const name of ["value", "min", "max"]) {
    const moment = momentOfField(
      view,
      type.includes("time") ? attributes[name] : dayOfField(attributes[name]),
    );
    const hasFraction = keepsFraction && moment?.date.getUTCMilliseconds();
    if (moment) attributes[name] = strftime(hasFraction ? "%FT%T.%L" : pattern, moment);
    // Parsing an empty field leaves an invalid Date in a model, so that shows as an empty field.
    else if (isInvalidTime(attributes[name])) attributes[name] = undefined;
  }
}

/** An invalid `Date`, and its like in Luxon and Day.js, has `null` as its JSON. */
export function isInvalidTime(value: unknown): boolean {
  return value instanceof Object && (value as Partial<Date>).toJSON?.() === null;
}
