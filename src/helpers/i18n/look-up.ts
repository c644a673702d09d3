import { InputLog, noteInput } from "../../rendering/inputs.ts";
import type { Render } from "../../rendering/render.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { entryOf } from "../../support/entry-of.ts";
import { timeZoneOf } from "../dates/time-zone.ts";
import type { RenderSettings } from "../settings.ts";
import { settingsOf } from "../settings.ts";
import { askLibrary, type TranslationRequest } from "./i18n.ts";
import { type Revision, revisionOf } from "./i18next-changes.ts";
import type { Locale } from "./locale.ts";
import { ASK_LIBRARY, PhraseBook } from "./phrase-book.ts";

/** The app's text for a key, or `undefined` if it has none. The values must come from `MaskedValues`. */
export function lookUp(
  render: Render,
  key: string,
  locale: Locale,
  values: Readonly<Record<string, unknown>>,
): string | undefined {
  if (!hasTranslations(render)) return undefined;
  const request = { values, count: countOf(values.count), timeZone: timeZoneOf(render) };
  if (InputLog.of(render)) noteInput(render, "translation", questionOf(key, locale, request));
  const book = render.state(openPhraseBook);
  const text = book ? book.textFor(key, locale, request) : ASK_LIBRARY;
  return text === ASK_LIBRARY ? askLibrary(settingsOf(render).i18n, key, locale, request) : text;
}

function openPhraseBook(render: Render): PhraseBook | undefined {
  return PhraseBook.open(settingsOf(render).i18n);
}

export function hasTranslations(render: Render): boolean {
  noteInput(render, "hasSetting", "i18n");
  return settingsOf(render).i18n !== undefined;
}

const answers = new WeakMap<RenderSettings, { known: BoundedMap<string>; revision: Revision | undefined }>();

/**
 * Repeats a look-up that a cached fragment made. The results are cached, or a hit would cost as much as a
 * miss. They are dropped when i18next tells of a change.
 */
export function translationFor(render: Render, question: string): string | undefined {
  const settings = settingsOf(render);
  const remembered = entryOf(answers, settings, () => ({
    known: new BoundedMap<string>(),
    revision: undefined,
  }));
  const { known } = remembered;
  remembered.revision ??= revisionOf(settings.i18n);
  if (remembered.revision?.advance()) known.clear();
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
