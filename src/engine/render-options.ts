import { checkOptions, checkString } from "../errors/check-options.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { eachValue } from "../support/each-value.ts";
import { forgiveRejection } from "../support/forgive-rejection.ts";
import { checkBaseUrl } from "../urls/base-url.ts";
import { checkFragmentOption } from "./choose-fragments.ts";

/**
 * How to render a template. These never come from the data.
 *
 * @example
 * await views.render("posts/index", { posts }, { format: "rss", locale: "fr" });
 */
export interface RenderOptions {
  /** A layout's name, or `false` for none. */
  readonly layout?: string | false | undefined;
  readonly format?: string | undefined;
  readonly locale?: string | undefined;
  readonly variant?: string | undefined;
  /** An IANA name such as `Europe/Oslo`, for the helpers that print times. By default, the engine's. */
  readonly timeZone?: string | undefined;
  /** What absolute URLs start with in this render, in place of the engine's `baseUrl`. */
  readonly baseUrl?: string | URL | undefined;
  /**
   * Renders only these fragments of the page. With `"htmx"`, the `HX-Target` header names one. With
   * `false`, the page is whole even for a Turbo frame.
   */
  readonly fragment?: string | readonly string[] | false | undefined;
  /** The folder in which partials and the layout are looked up first. By default, the template's. */
  readonly controller?: string | undefined;
}

export interface InlineOptions extends RenderOptions {
  /** `erb`, which is the default, `builder`, or the suffix of another handler. */
  readonly type?: string | undefined;
}

export const RENDER_OPTION_NAMES: readonly string[] = [
  "layout",
  "format",
  "locale",
  "variant",
  "timeZone",
  "baseUrl",
  "fragment",
  "controller",
];

export function checkRenderOptions(options: RenderOptions, known: readonly string[], owner: string): void {
  checkOptions(options, known, owner);
  const { layout, format, locale, variant, timeZone, controller } = options;
  if (layout !== undefined && layout !== false) checkString(layout, "The layout, unless it is false,");
  if (format !== undefined) checkString(format, "The format");
  if (controller !== undefined) checkString(controller, "The controller");
  if (options.baseUrl !== undefined) checkBaseUrl(options.baseUrl);
  checkFragmentOption(options.fragment);
  // These often come from a header or a query, where they may be empty.
  if (locale) checkString(locale, "The locale");
  if (variant) checkString(variant, "The variant");
  if (timeZone) checkString(timeZone, "The time zone");
}

/** Checks the data of a render. It comes first, before anything can fail or wait. */
export function acceptAssigns(assigns: object | null | undefined): void {
  if (assigns === undefined || assigns === null) return;
  if (typeof assigns !== "object" || Array.isArray(assigns) || assigns instanceof Promise) {
    throw invalidArgument(
      `The assigns must be an object of values by name, such as { posts }, but are ${describe(assigns)}.`,
    );
  }
  eachValue(assigns, forgiveRejection);
}
