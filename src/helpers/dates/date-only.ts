import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { dayOfMidnight, readTime } from "../../support/time.ts";
import type { TimeValue } from "./moment.ts";

/**
 * The value of a date-only column as text, which is the same day in every time zone. Drivers give such a
 * column as a `Date` at midnight, which is the day before in a zone further west.
 *
 * @example
 * <%= l(dateOnly(issue.dueOn), { format: "long" }) %>
 */
export function dateOnly(value: TimeValue): string;
export function dateOnly(value: TimeValue | null | undefined): string | null;
export function dateOnly(value: TimeValue | null | undefined): string | null {
  if (value === undefined || value === null || value === "") return null;
  const time = readTime(value);
  const day = time && (writtenDayOf(value) ?? dayOfMidnight(time.date));
  if (day) return day;
  throw invalidArgument(
    `dateOnly needs the value of a date-only column, such as "2024-03-05" or a Date at midnight, but got ${describe(value)}. ` +
      "To show the day of a time, write l(time, { dateOnly: true }).",
  );
}

/** The day of a value that is midnight on its own clock, as that of Luxon may be in any zone. */
function writtenDayOf(value: TimeValue): string | undefined {
  const text: unknown = typeof value === "object" && "toJSON" in value ? value.toJSON() : value;
  return /^\d{4}-\d\d-\d\d(?=[T ]00:00(?::00(?:\.0+)?)?(?![:.\d]))/.exec(String(text))?.[0];
}
