import { describe } from "../../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../../errors/view-error.ts";
import type { View } from "../../view.ts";
import { type DateSelectOptions, type DateTimeUnit, nameOfMonth, now } from "./date-options.ts";

/** A number that can be chosen, as it is sent and as it is shown. */
export type DateChoice = readonly [number: number, value: string, text: unknown];

export function dateChoices(
  view: View,
  unit: DateTimeUnit,
  selected: number | undefined,
  options: DateSelectOptions,
): DateChoice[] {
  const padded = (number: number): DateChoice => [number, pad(number), pad(number)];
  const shown =
    (text: (number: number) => unknown) =>
    (number: number): DateChoice => [number, String(number), text(number)];
  switch (unit) {
    case "year":
      return years(selected || now(view).year, options).map(shown(options.yearFormat ?? String));
    case "month":
      return range(1, 12).map(shown((month) => monthName(month, options.locale ?? view.locale, options)));
    case "day":
      return range(1, 31).map(shown(options.dayFormat ?? (options.useTwoDigitNumbers ? pad : String)));
    case "hour": {
      const hours = range(whole(options, "startHour", 0, 23) ?? 0, whole(options, "endHour", 0, 23) ?? 23);
      return hours.map(
        options.ampm
          ? (hour) => [hour, pad(hour), `${pad(hour % 12 || 12)} ${hour < 12 ? "AM" : "PM"}`]
          : padded,
      );
    }
    case "minute": {
      const step = whole(options, "minuteStep", 1, 60) ?? 1;
      return range(0, 59)
        .filter((minute) => minute % step === 0)
        .map(padded);
    }
    default:
      return range(0, 59).map(padded);
  }
}

function years(middle: number, options: DateSelectOptions): number[] {
  const start = whole(options, "startYear", -999_999, 999_999) ?? middle - 5;
  const end = whole(options, "endYear", -999_999, 999_999) ?? middle + 5;
  if (Math.abs(end - start) <= (options.maxYearsAllowed ?? 1000)) return range(start, end);
  throw new ViewError(
    "AV_LIMIT",
    `The years from ${start} to ${end} are too many for a select. Narrow them, or raise maxYearsAllowed.`,
  );
}

function monthName(month: number, locale: string | undefined, options: DateSelectOptions): unknown {
  if (options.useMonthNumbers) return month;
  if (options.useTwoDigitNumbers) return pad(month);
  const name =
    options.useMonthNames?.[month - 1] ??
    nameOfMonth(month, locale, options.useShortMonth ? "short" : "long");
  if (options.addMonthNumbers) return `${month} - ${name}`;
  return options.monthFormat ? options.monthFormat(month, name) : name;
}

function whole(
  options: DateSelectOptions,
  name: keyof DateSelectOptions,
  least: number,
  most: number,
): number | undefined {
  const value = options[name] ?? undefined;
  if (
    value === undefined ||
    (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most)
  )
    return value;
  throw invalidArgument(
    `${name} must be a whole number from ${least} to ${most}, but is ${describe(value)}.`,
  );
}

function range(start: number, end: number): number[] {
  return Array.from({ length: Math.abs(end - start) + 1 }, (_, at) =>
    start <= end ? start + at : start - at,
  );
}

function pad(number: number): string {
  return String(number).padStart(2, "0");
}
