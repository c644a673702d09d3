import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Frame } from "../../rendering/frame.ts";
import type { Render } from "../../rendering/render.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { timeZoneOf } from "../dates/time-zone.ts";
import { settingOf, settingsOf } from "../settings.ts";
import { contentElement } from "../tags/element.ts";
import { titleize } from "../text/inflections.ts";
import type { View } from "../view.ts";
import { chooseDefault, fill, isSentence, type TranslationDefault } from "./default-text.ts";
import { fillKey, hasNaturalKeys } from "./i18n.ts";
import { type Locale, localeOf } from "./locale.ts";
import { countOf, lookUp } from "./look-up.ts";
import { MaskedValues } from "./masked-values.ts";

/** The options of `t`. */
export interface TranslateOptions {
  /** What to print if the key is missing. */
  readonly default?: TranslationDefault | undefined;
  /** What goes before the key. */
  readonly scope?: string | readonly string[] | undefined;
  /** By default, the render's. */
  readonly locale?: string | undefined;
  /** Whether a missing key is an error. By default, the engine's `raiseOnMissingTranslations`. */
  readonly raise?: boolean | undefined;
}

/**
 * The key of a translation that is HTML.
 *
 * @example
 * const key: HtmlKey = "welcome_html";
 */
export type HtmlKey = `${string}${"_html" | "Html" | ".html"}` | "html";

/** Where a translation is asked for: in a template, or in an action. */
type Caller = Pick<Frame, "render" | "language">;

const OPTION_NAMES = ["default", "scope", "locale", "raise"];
const HTML_KEY = /(?:(?:^|[_.:])html|Html)$/;

/**
 * Translates a key, which is relative to the template if it starts with a dot. A key that ends in
 * `_html` or `Html` gives markup, with the values escaped. Options stand among the values, as in
 * Rails, unless they are given apart.
 *
 * @example
 * <h1><%= t(".title") %></h1>
 * <%= t("comments.count", { count: comments.length }) %>
 */
export function translate(this: View, key: HtmlKey, values?: object, options?: TranslateOptions): Rendered;
export function translate(
  this: View,
  key: string,
  values?: object,
  options?: TranslateOptions,
): string | Markup;
export function translate(
  this: View,
  key: string,
  values: object = {},
  options?: TranslateOptions,
): string | Rendered {
  const frame = frameOf(this);
  return translateFor(frame, frame.template.name.path, true, key, values, options);
}

/** Translates to plain text, whatever the key ends in. A key that starts with a dot is relative to `path`. */
export function translateToText(
  render: Render,
  path: string,
  key: string,
  values: object = {},
  options?: TranslateOptions,
): string {
  return plainText(translateFor({ render, language: "text" }, path, false, key, values, options));
}

function translateFor(
  caller: Caller,
  path: string,
  allowsMarkup: boolean,
  key: string,
  given: object,
  apart: TranslateOptions | undefined,
): string | Rendered {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw invalidArgument(`The values of t must be an object, such as { name }, but are ${describe(given)}.`);
  }
  if (apart !== undefined) checkOptions(apart, OPTION_NAMES, "t");
  const options = apart ?? optionsAmong(given);
  const masked = new MaskedValues(given, apart ? undefined : OPTION_NAMES);

  const { render } = caller;
  const ownKey = absolute(checkString(key, "The key of t"), path);
  const fullKey = options.scope === undefined ? ownKey : [options.scope ?? [], ownKey].flat().join(".");
  const locale = localeOf(options.locale ?? render.locale);
  const text = lookUp(render, fullKey, locale, masked.values);
  if (text !== undefined)
    return allowsMarkup && key.endsWith("tml") && HTML_KEY.test(key)
      ? masked.toHtml(text, (values) => lookUp(render, fullKey, locale, values) ?? text)
      : masked.toText(text);

  const fallback = chooseDefault(options.default, countOf(masked.values.count), locale);
  if (fallback === undefined) {
    refuseMissing(caller, fullKey, locale, options);
    return missing(caller, key, fullKey, locale, masked);
  }
  if (allowsMarkup && fallback instanceof Markup && fallback.kind !== "text")
    return masked.toHtml(fill(fallback.text, masked.values), (values) => fill(fallback.text, values));
  return masked.toText(fill(plainText(fallback), masked.values));
}

function optionsAmong(given: object): TranslateOptions {
  const options: Record<string, unknown> = {};
  for (const name of Object.keys(given))
    if (OPTION_NAMES.includes(name)) options[name] = Reflect.get(given, name);
  return options;
}

const scopes = new BoundedMap<string>();

/** `posts.form.title` for `.title` in `posts/_form`. */
function absolute(key: string, path: string): string {
  if (key[0] !== "." || !/^\.[^.\s]/.test(key)) return key;
  return (
    (scopes.get(path) ?? scopes.remember(path, path.replace(/(^|\/)_/g, "$1").replaceAll("/", "."))) + key
  );
}

function refuseMissing(
  { render }: Caller,
  key: string,
  { tag = "en" }: Locale,
  options: TranslateOptions,
): void {
  if (options.raise ?? settingOf(render, "raiseOnMissingTranslations")) {
    const help = settingsOf(render).i18n ? "Add it, or give t a default." : "Set the engine's i18n option.";
    throw new ViewError(
      "AV_MISSING_TRANSLATION",
      `There is no translation of ${describe(key)} for "${tag}". ${help}`,
    );
  }
}

function missing(
  { render, language }: Caller,
  key: string,
  fullKey: string,
  locale: Locale,
  masked: MaskedValues,
): string | Rendered {
  const { i18n } = settingsOf(render);
  const { values } = masked;
  if (hasNaturalKeys(i18n) && (isSentence(key) || /^\p{Lu}[^._]*$/u.test(key))) {
    const request = { values, count: countOf(values.count), timeZone: timeZoneOf(render) };
    return masked.toText(fillKey(i18n, key, locale, request));
  }
  const words = isSentence(key) ? masked.toText(fill(key, values)) : undefined;
  const title = `translation missing: ${locale.tag ?? "en"}.${fullKey}`;
  if (language !== "html") return words ?? title;
  const text = words ?? titleize(fullKey.split(".").at(-1));
  return contentElement("span", text, { class: "translation_missing", title });
}
