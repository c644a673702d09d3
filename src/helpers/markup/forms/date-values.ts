import type { View } from "../../../handlers/view.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import { type DateParts, dateParts, timeZoneOf } from "../../text/time-zone.ts";

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?)?(Z|[+-]\d\d(?::?\d\d)?)?$/;
const DAY = 86_400_000;

/** The types of input that hold a date or a time, and how each spells it. */
const SPELLINGS: Readonly<Record<string, (parts: DateParts, withSeconds: boolean) => string>> = {
  date,
  time,
  "datetime-local": (parts, withSeconds) => `${date(parts)}T${time(parts, withSeconds)}`,
  month: ({ year, month }) => `${pad(year, 4)}-${pad(month)}`,
  week,
};

export function pad(number: number, length = 2): string {
  return String(number).padStart(length, "0");
}

/**
 * What a clock in the render's time zone shows for a `Date` or an ISO 8601 string. A string without
 * an offset is such a reading already.
 */
export function readingOf(view: View, value: unknown): DateParts | undefined {
  const match = typeof value === "string" ? ISO_DATE.exec(value) : null;
  if (match && match[7] === undefined) {
    const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
      .slice(1, 7)
      .map((digits) => Number(digits ?? 0));
    return { year, month, day, hour, minute, second };
  }
  const moment = match ? new Date(match[0].replace("T", " ")) : value;
  if (!(moment instanceof Date) || Number.isNaN(moment.getTime())) return undefined;
  return dateParts(moment, timeZoneOf(frameOf(view).render));
}

/** Spells the dates among an input's attributes as its type needs them. Other text stays as it is. */
export function spellDates(view: View, attributes: Record<string, unknown>, type: string): void {
  const spell = SPELLINGS[type];
  if (!spell) return;
  const withSeconds = attributes.includeSeconds !== false;
  attributes.includeSeconds = undefined;
  for (const name of ["value", "min", "max"]) {
    const value = attributes[name];
    const parts = readingOf(view, value);
    if (parts) {
      const fraction =
        type === "time" && withSeconds ? `.${pad(new Date(value as Date).getUTCMilliseconds(), 3)}` : "";
      attributes[name] = spell(parts, withSeconds) + fraction;
    } else if (value instanceof Date) {
      // An invalid Date is what parsing an empty field leaves in a model.
      attributes[name] = undefined;
    }
  }
}

function date({ year, month, day }: DateParts): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

function time({ hour, minute, second }: DateParts, withSeconds: boolean): string {
  return `${pad(hour)}:${pad(minute)}${withSeconds ? `:${pad(second)}` : ""}`;
}

/** A week belongs to the year that its Thursday is in. */
function week(parts: DateParts): string {
  const day = new Date(date(parts));
  const thursday = new Date(day.getTime() + (4 - (day.getUTCDay() || 7)) * DAY);
  const year = pad(thursday.getUTCFullYear(), 4);
  return `${year}-W${pad(Math.floor((thursday.getTime() - Date.parse(`${year}-01-01`)) / DAY / 7) + 1)}`;
}
