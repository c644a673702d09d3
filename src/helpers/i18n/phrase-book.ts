import { BoundedMap } from "../../support/bounded-map.ts";
import { I18NEXT_OPTION, type I18next, optionsFor, type TranslationRequest } from "./i18n.ts";
import { type Revision, revisionOf } from "./i18next-changes.ts";
import type { Locale } from "./locale.ts";

type Request = Omit<TranslationRequest, "locale">;

/** A translation as its fixed text, with the name of a value at each odd position. */
type Phrase = readonly string[] | "missing" | "complex";

/** The phrases of one locale, by the count that chose their plural form and then by key. */
type Phrases = Map<unknown, BoundedMap<Phrase>>;

/** The answer of `PhraseBook` when only the library can make the text. */
export const ASK_LIBRARY = Symbol("ask the library");

const PLACE = /\{\{ ?(\w+) ?\}\}/;
const MOST_COUNTS = 200;
const MOST_LOCALES = 20;

/** The settings of i18next under which `{{name}}` is only replaced by its value. */
const USUAL_INTERPOLATION = Object.entries({
  prefix: "{{",
  suffix: "}}",
  formatSeparator: ",",
  unescapePrefix: "-",
  unescapeSuffix: undefined,
  nestingPrefix: "$t(",
  maxReplaces: 1000,
});

/** The options with which an app's code may see or change each text that i18next makes. */
const HOOKS = ["postProcess", "parseMissingKeyHandler", "appendNamespaceToMissingKey"];

/** The fields that tell how an instance is set up. An object that only wraps an instance has none of them. */
interface SetUp {
  readonly modules?: { readonly i18nFormat?: unknown };
  readonly options?: Readonly<Record<string, unknown>>;
}

/**
 * The translations that one render has used. i18next takes microseconds to find a text, so it is asked once for
 * each, and the plain places in that text are filled here. Formats, nesting and contexts are left to i18next.
 */
export class PhraseBook {
  private readonly i18next: I18next;
  private readonly revision: Revision;
  private readonly locales = new Map<Locale, Phrases>();

  private constructor(i18next: I18next, revision: Revision) {
    this.i18next = i18next;
    this.revision = revision;
  }

  /** A book for a library, if that is an i18next instance which fills places in the usual way. */
  static open(library: unknown): PhraseBook | undefined {
    const revision = revisionOf(library);
    if (!revision) return undefined;
    const { modules, options = {} } = library as SetUp;
    const interpolation = Object(options.interpolation);
    const isUsual =
      modules !== undefined &&
      !modules.i18nFormat &&
      !interpolation.alwaysFormat &&
      !HOOKS.some((name) => options[name]) &&
      USUAL_INTERPOLATION.every(([name, usual]) => interpolation[name] === usual);
    return isUsual ? new PhraseBook(library as I18next, revision) : undefined;
  }

  /** The text for a key, or `undefined` if there is none. The strings among the values must be masked. */
  textFor(key: string, locale: Locale, request: Request): string | undefined | typeof ASK_LIBRARY {
    const { values, count } = request;
    const isPlainCount = count !== undefined || values.count === undefined;
    if (!isPlainCount || values.context !== undefined || values.ordinal !== undefined) return ASK_LIBRARY;
    const phrases = this.phrasesFor(locale, count);
    const phrase = phrases.get(key) ?? phrases.remember(key, this.read(key, locale, request));
    if (typeof phrase === "string") return phrase === "missing" ? undefined : ASK_LIBRARY;

    let text = phrase[0]!;
    for (let at = 1; at < phrase.length; at += 2) {
      const name = phrase[at]!;
      const value = name === "count" ? count : values[name];
      if (typeof value !== "string" && typeof value !== "number") return ASK_LIBRARY;
      text += value + phrase[at + 1]!;
    }
    return text;
  }

  private phrasesFor(locale: Locale, count: number | undefined): BoundedMap<Phrase> {
    const { locales } = this;
    if (this.revision.advance()) locales.clear();
    let byCount = locales.get(locale);
    if (!byCount || byCount.size > MOST_COUNTS) {
      if (locales.size > MOST_LOCALES) locales.clear();
      byCount = new Map();
      locales.set(locale, byCount);
    }
    let phrases = byCount.get(count);
    if (!phrases) {
      phrases = new BoundedMap();
      byCount.set(count, phrases);
    }
    return phrases;
  }

  private read(key: string, locale: Locale, { count, timeZone }: Request): Phrase {
    const { i18next } = this;
    const options = optionsFor(i18next, locale, { values: {}, count, timeZone });
    if (!i18next.exists(key, options)) return "missing";
    const text = i18next.t(key, { ...options, skipInterpolation: true });
    if (typeof text !== "string") return "complex";
    const pieces = text.split(PLACE);
    const fixed = pieces.filter((_, at) => at % 2 === 0).join("");
    const mayHoldSyntax = /[{}]/.test(fixed) || (fixed.includes("$") && fixed.includes("("));
    return mayHoldSyntax || pieces.some((name, at) => at % 2 === 1 && isReserved(name)) ? "complex" : pieces;
  }
}

function isReserved(name: string): boolean {
  return name === "timeZone" || name in Object.prototype || I18NEXT_OPTION.test(name);
}
