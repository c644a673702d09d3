import { BoundedMap } from "../../support/bounded-map.ts";

/** A parsed locale. The text that it comes from may be anything that a request sends. */
export interface Locale {
  /** Language, script and region, as in `pt-BR`. It is `undefined` if the text names no locale. */
  readonly tag: string | undefined;
  /** The text itself, if an i18n library could have it as the code of a language, as with `pt_BR`. */
  readonly code?: string;
  /** The nearest locale that `Intl` has data for. There are some hundreds, so it can key a cache. */
  readonly known: string | undefined;
  /** Whether words are English, and so the ones that Rails prints. */
  readonly isEnglish: boolean;
  /** The locale whose digits and dates to print, or `undefined` for the default formats of Rails. */
  readonly foreign: string | undefined;
}

const NO_LOCALE: Locale = { tag: undefined, known: undefined, isEnglish: true, foreign: undefined };
const TAG = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?(?=$|-[a-z\d-]+$)/i;
const CODE = /^[a-z][\w@+-]*$/i;

const locales = new BoundedMap<Locale>();
const formatters = new BoundedMap<unknown>();

export function localeOf(text: unknown): Locale {
  if (typeof text !== "string" || text.length > 100) return NO_LOCALE;
  return (
    locales.get(text) ??
    locales.remember(text, { ...parseLocale(text), ...(CODE.test(text) && { code: text }) })
  );
}

/** Creating an `Intl` formatter costs as much as a hundred uses of it, so formatters are cached. */
export function intl<Options, Formatter>(
  kind: new (locale: string, options?: Options) => Formatter,
  locale: string,
  options: NoInfer<Options>,
): Formatter {
  const key = `${kind.name} ${locale} ${JSON.stringify(options)}`;
  return (formatters.get(key) ?? formatters.remember(key, new kind(locale, options))) as Formatter;
}

function parseLocale(text: string): Locale {
  const [tag] = Intl.getCanonicalLocales(TAG.exec(text.replaceAll("_", "-"))?.[0] ?? []);
  if (tag === undefined) return NO_LOCALE;
  // For a locale that it does not know, Intl would fall back to the server's locale.
  const isSupported = Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  const known = isSupported ? new Intl.NumberFormat(tag).resolvedOptions().locale : undefined;
  const foreign = known === "en" || known === "en-US" ? undefined : known;
  return { tag, known, isEnglish: foreign === undefined || foreign.startsWith("en-"), foreign };
}
