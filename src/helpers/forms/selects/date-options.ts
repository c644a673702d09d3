import { checkOptions } from "../../../errors/check-options.ts";
import { describe } from "../../../errors/describe.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import { isPlainObject } from "../../../support/plain-object.ts";
import { type DateParts, dateParts } from "../../dates/clock.ts";
import type { TimeValue } from "../../dates/moment.ts";
import { intl, localeOf } from "../../i18n/locale.ts";
import type { View } from "../../view.ts";
import { isInvalidTime, momentOfField } from "../date-values.ts";

/**
 * A part of a date or a time that has a select of its own.
 *
 * @example
 * const unit: DateTimeUnit = "minute";
 */
export type DateTimeUnit = keyof DateParts;

/** What the selects show. A unit that is missing has nothing selected. */
export type Reading = Partial<DateParts>;

/**
 * A time as `l` takes it, or units such as `{ year: 2024, month: 3 }`.
 *
 * @example
 * const value: DateValue = { year: 2024, month: 3 };
 */
export type DateValue = TimeValue | Reading | null | undefined;

export const UNITS: readonly DateTimeUnit[] = ["year", "month", "day", "hour", "minute", "second"];

/**
 * The options of the date and time selects. Their attributes are the argument after these.
 *
 * @example
 * const options: DateSelectOptions = { order: ["day", "month", "year"], startYear: 2000 };
 */
export interface DateSelectOptions {
  /** The order of the date's selects. A unit that is left out is hidden. By default, the locale's. */
  readonly order?: readonly DateUnit[] | undefined;
  /** By default, five years before and after the selected one. They may count down. */
  readonly startYear?: number | undefined;
  readonly endYear?: number | undefined;
  /** How many years a select may hold. By default, 1000. */
  readonly maxYearsAllowed?: number | undefined;
  readonly startHour?: number | undefined;
  readonly endHour?: number | undefined;
  readonly minuteStep?: number | undefined;
  readonly includeSeconds?: boolean | undefined;
  /** Shows hours as "01 PM". */
  readonly ampm?: boolean | undefined;
  readonly useShortMonth?: boolean | undefined;
  readonly useMonthNumbers?: boolean | undefined;
  readonly useTwoDigitNumbers?: boolean | undefined;
  /** Shows months as "3 - March". */
  readonly addMonthNumbers?: boolean | undefined;
  /** Twelve names, from January. */
  readonly useMonthNames?: readonly string[] | undefined;
  readonly yearFormat?: ((year: number) => unknown) | undefined;
  readonly monthFormat?: ((month: number, name: string) => unknown) | undefined;
  readonly dayFormat?: ((day: number) => unknown) | undefined;
  /** By default, the render's. */
  readonly locale?: string | undefined;
  readonly includeBlank?: boolean | undefined;
  /** `true`, a text, or one of those for each unit. */
  readonly prompt?: boolean | string | Readonly<Partial<Record<DateTimeUnit, boolean | string>>> | undefined;
  /** Each of these puts its unit in a hidden field. */
  readonly discardYear?: boolean | undefined;
  readonly discardMonth?: boolean | undefined;
  readonly discardDay?: boolean | undefined;
  readonly discardHour?: boolean | undefined;
  readonly discardMinute?: boolean | undefined;
  readonly discardSecond?: boolean | undefined;
  /** Puts all units in hidden fields. */
  readonly useHidden?: boolean | undefined;
  /** Leaves the hidden date out of the time selects. */
  readonly ignoreDate?: boolean | undefined;
  readonly dateSeparator?: unknown;
  readonly timeSeparator?: unknown;
  readonly datetimeSeparator?: unknown;
  readonly disabled?: boolean | undefined;
  /** Gives each select its unit as a class, or the class that is named for that unit. */
  readonly withCssClasses?: boolean | Readonly<Partial<Record<DateTimeUnit, string>>> | undefined;
  /** For a field: what to show in place of its value. */
  readonly selected?: DateValue;
  /** For a field: what to show when it has no value. By default, now. */
  readonly default?: DateValue;
  /** Without a field, a select is named `prefix[fieldName]`. By default, `date` and the unit. */
  readonly prefix?: string | undefined;
  readonly fieldName?: string | undefined;
  /** Names a select by its prefix alone. */
  readonly discardType?: boolean | undefined;
}

const NAMES = (
  "order startYear endYear maxYearsAllowed startHour endHour minuteStep includeSeconds ampm useShortMonth " +
  "useMonthNumbers useTwoDigitNumbers addMonthNumbers useMonthNames yearFormat monthFormat dayFormat locale " +
  "includeBlank prompt discardYear discardMonth discardDay discardHour discardMinute discardSecond useHidden " +
  "ignoreDate dateSeparator timeSeparator datetimeSeparator disabled withCssClasses selected default prefix " +
  "fieldName discardType"
).split(" ");

export function checkDateOptions(options: DateSelectOptions | null | undefined): DateSelectOptions {
  if (options === undefined || options === null) return {};
  checkOptions(options, NAMES, "A date select, whose attributes come after its options,");
  if (options.order?.some((unit) => !UNITS.includes(unit))) {
    throw invalidArgument(
      `The order of a date is of "year", "month" and "day", but is ${describe(options.order)}.`,
    );
  }
  return options;
}

export function now(view: View): DateParts {
  return readingOf(view, new Date())!;
}

/** The units of a value, or `undefined` if it is empty. */
export function unitsOf(view: View, value: unknown): Reading | undefined {
  if (value === undefined || value === null || value === "") return undefined;
  if (isPlainObject(value) && !("toJSON" in value)) {
    return Object.fromEntries(
      UNITS.flatMap((unit) => (/^\d{1,6}$/.test(String(value[unit])) ? [[unit, Number(value[unit])]] : [])),
    );
  }
  const text = typeof value === "string" ? value : "";
  const [, hour, minute, second = 0] = /^(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  if (hour) return { ...now(view), hour: Number(hour), minute: Number(minute), second: Number(second) };
  // A user can choose a day that does not exist, such as 30 February. The selects must show it again.
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)(?!\d)/.exec(text) ?? [];
  const reading = readingOf(view, value) ?? (day ? unitsOf(view, { year, month, day }) : undefined);
  if (reading || isInvalidTime(value)) return reading;
  throw invalidArgument(`${describe(value)} is not a date. Pass a Date, or a string such as "2024-03-05".`);
}

function readingOf(view: View, value: unknown): DateParts | undefined {
  const moment = momentOfField(view, value);
  return moment && dateParts(moment.date, moment.timeZone);
}

/**
 * A part of a date that has a select of its own.
 *
 * @example
 * const order: DateUnit[] = ["day", "month", "year"];
 */
export type DateUnit = "year" | "month" | "day";

export function nameOfMonth(month: number, locale: string | undefined, length: "long" | "short"): string {
  const { known = "en" } = localeOf(locale);
  return intl(Intl.DateTimeFormat, known, { month: length, calendar: "gregory", timeZone: "UTC" }).format(
    Date.UTC(2000, month - 1),
  );
}

/** The order in which a locale writes a date. US English uses the order of Rails: year, month, day. */
export function dateOrder(locale: string | undefined): DateUnit[] {
  const { foreign } = localeOf(locale);
  if (foreign === undefined) return ["year", "month", "day"];
  const parts = intl(Intl.DateTimeFormat, foreign, { dateStyle: "long", calendar: "gregory" }).formatToParts(
    0,
  );
  return parts
    .map(({ type }) => type)
    .filter((type) => type === "year" || type === "month" || type === "day");
}
