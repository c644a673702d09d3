import { intl, localeOf } from "../../i18n/locale.ts";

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

/** The order in which a locale writes a date. Plain English has Rails's. */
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
