import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isThenable } from "../../support/guards.ts";
import type { Locale } from "./locale.ts";

/** What an adapter is asked for, besides the key. */
export interface TranslationRequest {
  /** A well-formed tag such as `pt-BR`, or `undefined` for the library's default. */
  readonly locale: string | undefined;
  readonly timeZone: string;
  /** The number that chooses a plural form. */
  readonly count: number | undefined;
  /** What to put in the text. Punctuation in strings is masked until the adapter returns. */
  readonly values: Readonly<Record<string, unknown>>;
}

/**
 * Connects any i18n library. It gives the finished text, unescaped, or `undefined` for a missing key.
 *
 * @example
 * const i18n: I18nAdapter = (key, { locale = "en", values }) => messages[locale]?.[key]?.(values);
 */
export type I18nAdapter = (key: string, request: TranslationRequest) => string | undefined;

/**
 * The part of an i18next instance that is used.
 *
 * @example
 * const i18n: I18nextInstance = i18next.createInstance();
 */
export interface I18nextInstance {
  t(...args: never[]): unknown;
  exists(...args: never[]): boolean;
  getDataByLanguage(language: string): unknown;
}

/** An i18next instance, without the types by which an app narrows the keys. */
export interface I18next extends I18nextInstance {
  t(key: string, options: object): unknown;
  exists(key: string, options: object): boolean;
  readonly options?: { readonly keySeparator?: unknown };
}

/**
 * The names of i18next's own options. It takes values and options in one object, even in `replace`, which
 * it passes on to nested keys.
 */
export const I18NEXT_OPTION =
  /^(?:lngs?|locale|ns|fallback(?:Lng|NS)|defaultValue(?:_.*)?|return(?:Objects|Details|Null|EmptyString|edObjectHandler)|joinArrays|(?:applyPostProcessor|postProcess(?:PassResolved)?)|(?:skipI|i)nterpolation(?:key)?|(?:key|ns)Separator|keyPrefix|replace|nest|formatParams|missing(?:KeyNoValueFallbackToKey|KeyHandler|InterpolationHandler)|appendNamespaceTo(?:CIMode|MissingKey)|i18nResolved)$/;

/** Asks the app's library for a text. */
export function askLibrary(
  library: I18nAdapter | I18nextInstance | undefined,
  key: string,
  locale: Locale,
  request: Omit<TranslationRequest, "locale">,
): string | undefined {
  if (library === undefined) return undefined;
  if (typeof library === "function") {
    const text: unknown = library(key, { ...request, locale: locale.tag });
    if (!isThenable(text)) return typeof text === "string" ? text : undefined;
    text.then(undefined, () => {});
    throw invalidArgument(
      "The i18n function must give its text at once. Load translations before rendering.",
    );
  }
  if (typeof library?.t !== "function" || typeof library.exists !== "function") {
    throw invalidArgument(
      `The i18n option must be an i18next instance or a function, but is ${describe(library)}.`,
    );
  }
  return askI18next(library as I18next, key, locale, request);
}

function askI18next(
  i18next: I18next,
  key: string,
  locale: Locale,
  request: Omit<TranslationRequest, "locale">,
): string | undefined {
  const options = optionsFor(i18next, locale, request);
  const text = i18next.exists(key, options) ? i18next.t(key, options) : undefined;
  return typeof text === "string" || typeof text === "number" ? String(text) : undefined;
}

/** Whether the library is an i18next instance whose keys are the texts of the app's first language. */
export function hasNaturalKeys(
  library: I18nAdapter | I18nextInstance | undefined,
): library is I18nextInstance {
  return typeof library === "object" && (library as I18next).options?.keySeparator === false;
}

/** A key that has no translation, with its places filled by i18next. */
export function fillKey(
  library: I18nextInstance,
  key: string,
  locale: Locale,
  request: Omit<TranslationRequest, "locale">,
): string {
  const i18next = library as I18next;
  return String(i18next.t(key, { ...optionsFor(i18next, locale, request), defaultValue: key }));
}

export function optionsFor(
  i18next: I18next,
  locale: Locale,
  { values, count, timeZone }: Omit<TranslationRequest, "locale">,
): object {
  const options: Record<string, unknown> = Object.create(null);
  for (const name of Object.keys(values)) {
    if (!I18NEXT_OPTION.test(name)) options[name] = values[name];
    // Such a value must not become an option, so i18next gets it only when a text has a place for it.
    else options.missingInterpolationHandler ??= placeFiller(values);
  }
  return Object.assign(options, {
    count: count ?? values.count,
    timeZone,
    lng: languageFor(i18next, locale),
    interpolation: { escapeValue: false },
    returnObjects: true,
    returnDetails: false,
  });
}

function placeFiller(values: TranslationRequest["values"]): (text: string, match: string[]) => string {
  return (_text, [place = "", inside = ""]) => {
    const name = inside.trim();
    return Object.hasOwn(values, name) ? String(values[name] ?? "") : place;
  };
}

/** i18next never evicts a language from its cache, so it is given only those that it or `Intl` knows. */
function languageFor(i18next: I18next, { code, tag, known }: Locale): string | undefined {
  const has = (language: string | undefined): boolean =>
    language !== undefined && !(language in Object.prototype) && Boolean(i18next.getDataByLanguage(language));
  if (has(code)) return code;
  if (tag === undefined) return undefined;
  const exact = [tag, tag.replaceAll("-", "_"), tag.toLowerCase()].find(has);
  if (exact !== undefined) return exact;
  const language = tag.split("-")[0]!;
  // A tag has the present code of a language, such as `he`, where the app may have an older one, such as `iw`.
  const asWritten = code?.split(/[-_]/)[0]?.toLowerCase();
  if (!has(language) && has(asWritten)) return asWritten;
  return known ?? (has(language) ? language : undefined);
}
