import type { CacheSettings } from "../cache/options.ts";
import { type InputContext, noteInput } from "../rendering/inputs.ts";
import type { RecordSettings } from "../rendering/settings.ts";
import type { Inflections } from "../support/inflection.ts";
import type { AssetsSettings } from "./assets/settings.ts";
import type { MarkupSettings } from "./forms/settings.ts";
import type { TextSettings } from "./i18n/settings.ts";
import type { View } from "./view.ts";

/**
 * Chooses something for each request. Whatever is not a string counts as no choice.
 *
 * @example
 * const locale: RequestChoice = (request) => (request.hostname.endsWith(".fr") ? "fr" : undefined);
 */
export type RequestChoice = (
  request: NonNullable<View["request"]>,
  reply: NonNullable<View["reply"]>,
) => string | null | undefined;

/**
 * The options of an engine for the site's address, and for what a request chooses.
 *
 * @example
 * const site: UrlSettings = { baseUrl: "https://example.com", locale: "fr" };
 */
export interface UrlSettings {
  /**
   * What absolute URLs start with, such as `https://example.com`. Without it they take the request's
   * `Host`, which the client chooses, and off a request there are none.
   */
  readonly baseUrl?: string | URL | undefined;
  /** The prefix that a proxy serves the app under, such as `/blog`. Helpers and redirects put it before each path. */
  readonly basePath?: string | undefined;
  /** The locale of a render whose options name none. */
  readonly locale?: string | RequestChoice | undefined;
  /** The variant of a render whose options name none. */
  readonly variant?: string | RequestChoice | undefined;
}

export const URL_SETTINGS = {
  baseUrl: true,
  basePath: true,
  locale: true,
  variant: true,
} satisfies Record<keyof UrlSettings, true>;

/**
 * The options of an engine that templates and helpers go by, with those of each family of helpers.
 *
 * @example
 * const settings: RenderSettings = { baseUrl: "https://example.com", timeZone: "Europe/Paris" };
 */
export interface RenderSettings
  extends AssetsSettings,
    CacheSettings,
    MarkupSettings,
    TextSettings,
    UrlSettings {
  /**
   * Whether changed files show on the next render. Without it, a template that does not compile
   * stops the start. By default it is on unless `NODE_ENV` is `production`.
   */
  readonly reload?: boolean | undefined;
  /**
   * Names the model of a record that has no class to name it, such as a database row.
   * Return `undefined` to go by the class.
   */
  modelName?(record: object): string | undefined;
  /** How to find a record's key, and whether it is new. */
  readonly records?: RecordSettings | undefined;
  /** The app's own plurals, for the names of routes and partials and for `pluralize`. */
  readonly inflections?: Inflections | undefined;
  /**
   * Hears, once, of each failure that cannot reach an error handler: one after a stream's first
   * byte, or one that a fallback of `defer` stood in for. On a request it is logged as well.
   */
  onError?(error: Error, request: View["request"]): void;
  /** The function that @fastify/csrf-protection has as `getUserInfo`. Helpers bind their tokens to what it returns. */
  csrfUserInfo?(request: NonNullable<View["request"]>): string | undefined;
}

/** All the settings of a render. The folders that this one imports know only the core of them. */
export function settingsOf(context: InputContext): RenderSettings {
  return context.settings;
}

/** A setting that shapes output. Reading it here makes it a part of the key of a cached fragment. */
export function settingOf<Name extends keyof RenderSettings>(
  context: InputContext,
  name: Name,
): RenderSettings[Name] {
  noteInput(context, "setting", name);
  return settingsOf(context)[name];
}
