import type { Render } from "../../../rendering/render.ts";
import type { Locale } from "../locale.ts";
import { timeZoneOf } from "../time-zone.ts";
import { askLibrary } from "./i18n.ts";

/** The app's text for a key, or `undefined` if it has none. */
export function lookUp(
  render: Render,
  key: string,
  locale: Locale,
  values: Readonly<Record<string, unknown>>,
): string | undefined {
  const request = { values, count: countOf(values.count), timeZone: timeZoneOf(render) };
  return askLibrary(render.settings.i18n, key, locale, request);
}

/** The app's own wording for a helper. Many libraries answer a missing key with the key, which is none. */
export function ownWording(render: Render, key: string, locale: Locale, count?: number): string | undefined {
  const text = lookUp(render, key, locale, { count });
  return text === key ? undefined : text;
}

/** Databases give counts as strings and bigints. */
function countOf(count: unknown): number | undefined {
  const isNumeric = typeof count === "string" ? /^-?\d+(?:\.\d+)?$/.test(count) : typeof count === "bigint";
  return typeof count === "number" || isNumeric ? Number(count) : undefined;
}
