import type { Markup } from "../../../output/markup.ts";
import type { OptionalAttributes } from "../../tags/arguments.ts";
import type { View } from "../../view.ts";
import { dayOfField } from "../date-values.ts";
import { formAttributes } from "../rails-options.ts";
import {
  checkDateOptions,
  type DateSelectOptions,
  type DateTimeUnit,
  type DateValue,
  now,
  type Reading,
  unitsOf,
} from "./date-options.ts";
import { dateSelects, type Selector, type SelectorKind, unitControl } from "./date-selector.ts";

/**
 * A helper that writes the selects of a date or a time, with no model.
 *
 * @example
 * const select: DateSelectTag<DateValue> = view.selectDate;
 */
export type DateSelectTag<Value> = (
  this: View,
  value?: Value,
  options?: DateSelectOptions | null,
  attributes?: OptionalAttributes,
) => Markup;

/**
 * Selects for a year, a month and a day, named `date[year]` and so on. By default they show today.
 *
 * @example
 * <%= selectDate(post.day, { prefix: "from" }) %>
 */
export const selectDate = selectsOfKind("date");

/**
 * Selects for an hour and a minute. By default they show the time now.
 *
 * @example
 * <%= selectTime(start, { minuteStep: 15, ignoreDate: true }) %>
 */
export const selectTime = selectsOfKind("time");

/**
 * The selects of `selectDate` and `selectTime` together.
 *
 * @example
 * <%= selectDatetime(post.publishAt) %>
 */
export const selectDatetime = selectsOfKind("datetime");

/**
 * A select for a year, given as a number or a date.
 *
 * @example
 * <%= selectYear(2024, { startYear: 2020, endYear: 2030 }) %>
 */
export const selectYear = selectOfUnit("year");

/**
 * A select for a month, given as a number or a date.
 *
 * @example
 * <%= selectMonth(3, { useShortMonth: true }) %>
 */
export const selectMonth = selectOfUnit("month");

/**
 * A select for a day, given as a number or a date.
 *
 * @example
 * <%= selectDay(post.day) %>
 */
export const selectDay = selectOfUnit("day");

/**
 * A select for an hour, given as a number or a date.
 *
 * @example
 * <%= selectHour(13, { ampm: true }) %>
 */
export const selectHour = selectOfUnit("hour");

/**
 * A select for a minute, given as a number or a date.
 *
 * @example
 * <%= selectMinute(30, { minuteStep: 15 }) %>
 */
export const selectMinute = selectOfUnit("minute");

/**
 * A select for a second, given as a number or a date.
 *
 * @example
 * <%= selectSecond(0) %>
 */
export const selectSecond = selectOfUnit("second");

function selectsOfKind(kind: SelectorKind): DateSelectTag<DateValue> {
  return function (value, options, attributes) {
    const reading =
      value === undefined ? now(this) : unitsOf(this, kind === "date" ? dayOfField(value) : value);
    return dateSelects(selectorOf(this, reading, options, attributes), kind);
  };
}

function selectOfUnit(unit: DateTimeUnit): DateSelectTag<DateValue | number> {
  return function (value, options, attributes) {
    const isNumber = typeof value === "number" || (typeof value === "string" && /^\d+$/.test(value));
    return unitControl(
      selectorOf(this, unitsOf(this, isNumber ? { [unit]: value } : value), options, attributes),
      unit,
    );
  };
}

function selectorOf(
  view: View,
  reading: Reading | undefined,
  given: DateSelectOptions | null | undefined,
  attributes: unknown,
): Selector {
  const options = checkDateOptions(given);
  const { prefix = "date", fieldName, discardType } = options;
  const controlOf = (unit: DateTimeUnit): Record<string, unknown> => {
    const name = discardType ? prefix : `${prefix}[${fieldName ?? unit}]`;
    return { id: name.replace(/[[(]/g, "_").replace(/[\])]/g, ""), name };
  };
  return { view, reading, options, attributes: formAttributes(attributes, "a date select"), controlOf };
}
