import { InputLog, noteInput } from "../../rendering/inputs.ts";
import type { Render } from "../../rendering/render.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { entryOf } from "../../support/entry-of.ts";
import { timeZoneOf } from "../dates/time-zone.ts";
import type { RenderSettings } from "../settings.ts";
import { settingsOf } from "../settings.ts";
import { askLibrary, type TranslationRequest } from "./i18n.ts";
import type { Locale } from "./locale.ts";

/** The app's text for a key, or `undefined` if it has none. */
export function lookUp(
  render: Render,
  key: string,
  locale: Locale,
  values: Readonly<Record<string, unknown>>,
): string | undefined {
  if (!hasTranslations(render)) return undefined;
  const request = { values, count: countOf(values.count), timeZone: timeZoneOf(render) };
  if (InputLog.of(render)) noteInput(render, "translation", questionOf(key, locale, request));
  return askLibrary(settingsOf(render).i18n, key, locale, request);
}

export function hasTranslations(render: Render): boolean {
  noteInput(render, "hasSetting", "i18n");
  return settingsOf(render).i18n !== undefined;
}

const answers = new WeakMap<RenderSettings, BoundedMap<string>>();

/**
 * Repeats a look-up that a cached fragment made. The results are cached, or a hit would cost as much as a
 * miss.
 */
export function translationFor(render: Render, question: string): string | undefined {
  const settings = settingsOf(render);
  const known = entryOf(answers, settings, () => new BoundedMap());
  if (known.has(question)) return known.get(question);
  const [key, locale, request] = JSON.parse(question);
  const text = askLibrary(settings.i18n, key, locale, request);
  return text === undefined || settings.reload ? text : known.remember(question, text);
}

/** A look-up as JSON. A value that JSON cannot hold is left out. */
function questionOf(key: string, locale: Locale, request: Omit<TranslationRequest, "locale">): string {
  const values = Object.entries(request.values).filter(([, value]) => {
    try {
      return JSON.stringify(value) !== undefined;
    } catch {
      return false;
    }
  });
  return JSON.stringify([key, locale, { ...request, values: Object.fromEntries(values) }]);
}

/**
 * The app's translation of a helper's text. Many libraries return a missing key as it is, which counts as
 * no translation.
 */
export function ownWording(render: Render, key: string, locale: Locale, count?: number): string | undefined {
  const text = lookUp(render, key, locale, { count });
  return text === key ? undefined : text;
}

/** Databases give counts as strings and bigints. */
export function countOf(count: unknown): number | undefined {
  const isNumeric = typeof count === "string" ? /^-?\d+(?:\.\d+)?$/.test(count) : typeof count === "bigint";
  return typeof count === "number" || isNumeric ? Number(count) : undefined;
}
