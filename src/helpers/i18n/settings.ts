import type { I18nAdapter, I18nextInstance } from "./i18n.ts";

/**
 * The options of an engine for dates and translations.
 *
 * @example
 * const text: TextSettings = { timeZone: "Europe/Paris", i18n: i18next };
 */
export interface TextSettings {
  /** The time zone in which dates are shown, such as `Europe/Paris`. By default, UTC. */
  readonly timeZone?: string | undefined;
  /** Where `t` gets its texts: an i18next instance, or a function that asks another library. */
  readonly i18n?: I18nextInstance | I18nAdapter | undefined;
  /** Whether a missing translation fails the render. By default it is marked in the page. */
  readonly raiseOnMissingTranslations?: boolean | undefined;
}

export const TEXT_SETTINGS = {
  timeZone: true,
  i18n: true,
  raiseOnMissingTranslations: true,
} satisfies Record<keyof TextSettings, true>;
