import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { BoundedMap } from "../../lookup/bounded-map.ts";

export type DateUnit = "year" | "month" | "day";

/** Makes something once for each locale. Without one it is English, and never the server's own language. */
function perLocale<Value>(make: (locales: string[]) => Value): (locale: string | undefined) => Value {
  const made = new BoundedMap<Value>();
  return (locale = "en") => made.get(locale) ?? made.remember(locale, make([canonical(locale), "en"]));
}

function canonical(locale: string): string {
  try {
    return Intl.getCanonicalLocales(locale.replaceAll("_", "-"))[0]!;
  } catch {
    throw invalidArgument(`${describe(locale)} is not a locale. Write one such as "fr" or "pt-BR".`);
  }
}

function namer(locales: string[], options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locales, { ...options, calendar: "gregory", timeZone: "UTC" });
}

export const listFormat = perLocale((locales) => new Intl.ListFormat(locales));

/** The names of the months, from January. */
export const monthNames = perLocale((locales) => {
  const names = (month: "long" | "short"): string[] => {
    const { format } = namer(locales, { month });
    return Array.from({ length: 12 }, (_, at) => format(Date.UTC(2000, at)));
  };
  return { long: names("long"), short: names("short") };
});

/** The order in which a locale writes a date. Plain English has Rails's, which favours no country. */
export const dateOrder = perLocale((locales): DateUnit[] => {
  if (locales[0] === "en") return ["year", "month", "day"];
  const types = namer(locales, { dateStyle: "long" })
    .formatToParts(0)
    .map(({ type }) => type);
  return types.filter((type) => type === "year" || type === "month" || type === "day");
});
