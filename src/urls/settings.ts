import type { View } from "../helpers/view.ts";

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
  /** The locale of a render whose options name none. */
  readonly locale?: string | RequestChoice | undefined;
  /** The variant of a render whose options name none. */
  readonly variant?: string | RequestChoice | undefined;
}

export const URL_SETTINGS = {
  baseUrl: true,
  locale: true,
  variant: true,
} satisfies Record<keyof UrlSettings, true>;
