import { checkOptions } from "../../../errors/check-options.ts";
import { describe } from "../../../errors/describe.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import type { Markup } from "../../../output/markup.ts";
import { BoundedMap } from "../../../support/bounded-map.ts";
import { offsetOf } from "../../dates/time-zone.ts";
import { intl, localeOf } from "../../i18n/locale.ts";
import type { View } from "../../view.ts";
import { choiceTags, html, optionTag, type Selection, selectionOf } from "./options.ts";
import type { SelectOptions } from "./select.ts";

/**
 * The time zones that come first in a select: their names, or a pattern for those.
 *
 * @example
 * const first: PriorityZones = /^Europe/;
 */
export type PriorityZones = readonly string[] | RegExp | null | undefined;

/**
 * The options of `timeZoneSelect`.
 *
 * @example
 * const options: TimeZoneSelectOptions = { default: "Europe/Paris" };
 */
export interface TimeZoneSelectOptions extends SelectOptions {
  /** The zone to select when the field has no value. */
  readonly default?: string | undefined;
  /** The zones to offer. By default, all that Node knows. */
  readonly zones?: readonly string[] | undefined;
}

/**
 * How the days of the week are offered.
 *
 * @example
 * const options: WeekdayOptions = { indexAsValue: true, beginningOfWeek: "sunday" };
 */
export interface WeekdayOptions {
  /** Sends 0 for Sunday to 6 for Saturday, in place of the day's name. */
  readonly indexAsValue?: boolean | undefined;
  /** By default, `dayNames`. */
  readonly dayFormat?: "dayNames" | "abbrDayNames" | undefined;
  /** By default, Monday. */
  readonly beginningOfWeek?:
    | `${"sun" | "mon" | "tues" | "wednes" | "thurs" | "fri" | "satur"}day`
    | undefined;
}

const DAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];

const offsets = new BoundedMap<number>();
let allZones: readonly string[] | undefined;

/**
 * The options for time zones, by their IANA names and in the order of their offsets.
 *
 * @example
 * timeZoneOptionsForSelect(user.timeZone, ["Europe/London", "Europe/Paris"]);
 */
export function timeZoneOptionsForSelect(
  selected?: string | null,
  priority?: PriorityZones,
  zones?: readonly string[],
): Markup {
  return html(zoneTags(selectionOf(selected), selected, priority, zones));
}

export function zoneTags(
  selection: Selection,
  current: unknown,
  priority: PriorityZones,
  given: readonly string[] | undefined,
): string {
  if (priority && !Array.isArray(priority) && !(priority instanceof RegExp)) {
    throw invalidArgument(
      `The zones that come first must be an array or a RegExp, but are ${describe(priority)}. ` +
        "Write timeZoneSelect(field, null, options).",
    );
  }
  allZones ??= byOffset([...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])]);
  // Node lists one name of each zone. A record may hold another, such as Asia/Kolkata, and must keep it.
  const isUnlisted = !given && typeof current === "string" && !allZones.includes(current) && isZone(current);
  const zones = given ?? (isUnlisted ? byOffset([...allZones, current]) : allZones);
  const first =
    priority instanceof RegExp ? zones.filter((zone) => zone.search(priority) >= 0) : (priority ?? []);
  const tags = (names: readonly string[]): string =>
    choiceTags(
      names.map((zone) => [labelOf(zone), zone]),
      selection,
    );
  const rest = tags(zones.filter((zone) => !first.includes(zone)));
  if (first.length === 0) return rest;
  return `${tags(first)}\n${optionTag("-------------", { value: "", disabled: true })}\n${rest}`;
}

/** The offset without daylight saving, in seconds. */
function standardOffset(zone: string): number {
  const known = offsets.get(zone);
  if (known !== undefined) return known;
  const year = new Date().getUTCFullYear();
  return offsets.remember(
    zone,
    Math.min(...[0, 6].map((month) => offsetOf(new Date(Date.UTC(year, month)), zone))),
  );
}

function isZone(name: string): boolean {
  try {
    return name !== "" && Number.isFinite(standardOffset(name));
  } catch {
    return false;
  }
}

function byOffset(zones: readonly string[]): string[] {
  return zones.toSorted((a, b) => standardOffset(a) - standardOffset(b) || (a < b ? -1 : 1));
}

function labelOf(zone: string): string {
  const offset = standardOffset(zone);
  const clock = new Date(Math.abs(offset) * 1000).toISOString().slice(11, 16);
  return `(GMT${offset < 0 ? "-" : "+"}${clock}) ${zone.replaceAll("_", " ")}`;
}

/**
 * The options for the days of the week, named in the render's locale.
 *
 * @example
 * weekdayOptionsForSelect(shop.closedOn, { indexAsValue: true });
 */
export function weekdayOptionsForSelect(
  this: View,
  selected?: unknown,
  options: WeekdayOptions = {},
): Markup {
  checkOptions(options, ["indexAsValue", "dayFormat", "beginningOfWeek"], "weekdayOptionsForSelect");
  return html(weekdayTags(this, selectionOf(selected), options));
}

export function weekdayTags(view: View, selection: Selection, options: WeekdayOptions): string {
  const { indexAsValue, dayFormat = "dayNames", beginningOfWeek = "monday" } = options;
  const start = DAYS.indexOf(beginningOfWeek);
  if (start < 0)
    throw invalidArgument(
      `beginningOfWeek must be a day such as "sunday", but is ${describe(beginningOfWeek)}.`,
    );
  if (dayFormat !== "dayNames" && dayFormat !== "abbrDayNames")
    throw invalidArgument(`dayFormat must be "dayNames" or "abbrDayNames", but is ${describe(dayFormat)}.`);
  const { known = "en" } = localeOf(view.locale);
  const weekday = dayFormat === "dayNames" ? "long" : "short";
  const names = intl(Intl.DateTimeFormat, known, { weekday, timeZone: "UTC" });
  const choices = DAYS.map((_, at) => {
    const day = (start + at) % 7;
    // The year 2023 began on a Sunday.
    const name = names.format(Date.UTC(2023, 0, 1 + day));
    return [name, indexAsValue ? day : name];
  });
  return choiceTags(choices, selection);
}
