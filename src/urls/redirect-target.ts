import { describe } from "../errors/describe.ts";
import { warnOfRailsOptions } from "../errors/rails-options.ts";
import { ViewError } from "../errors/view-error.ts";
import { Markup } from "../output/markup.ts";
import { baseUrlOf, originOf, type UrlContext } from "./base-url.ts";
import { REDIRECT_OPTIONS } from "./rails-options.ts";
import { resolveUrl, type UrlForOptions } from "./url-for.ts";

/**
 * Where a redirect may lead, and the options of `urlFor` for a record.
 *
 * @example
 * page.redirectTo("https://example.org", { allowOtherHost: true });
 */
export interface RedirectTargetOptions extends UrlForOptions {
  readonly allowOtherHost?: boolean | undefined;
}

/** Percent-encodes what a header cannot hold, and leaves the rest of a URL as it is. */
export function toHeaderUrl(url: string): string {
  return url.toWellFormed().replace(/[^\x21-\x7e]+/g, encodeURIComponent);
}

/** The URL to redirect to, once it is known to be safe. */
export function redirectTarget(
  target: unknown,
  { allowOtherHost, ...options }: RedirectTargetOptions,
  context: UrlContext,
): string {
  const isUrl = typeof target === "string" || target instanceof URL || target instanceof Markup;
  warnOfRailsOptions(context.settings, options, REDIRECT_OPTIONS, "A redirect", "data");
  if (isUrl) warnOfUnusedOptions(options, context);
  const url = toHeaderUrl(resolveUrl(target, options, context));
  if (url === "") throw new ViewError("AV_ROUTE", 'A redirect needs a target, such as "/", but it is empty.');
  if (mayRedirectTo(url, allowOtherHost, context)) return url;
  const reason = runsScript(url)
    ? "can run script"
    : "is on another host. If that is meant, pass { allowOtherHost: true }";
  throw new ViewError(
    "AV_UNSAFE_REDIRECT",
    `The redirect to ${describe(url)} is refused, because it ${reason}.`,
  );
}

/** The URL must have been through `toHeaderUrl`, so that it has nothing that a browser would skip. */
export function mayRedirectTo(
  url: string,
  allowOtherHost: boolean | undefined,
  context: UrlContext,
): boolean {
  if (allowOtherHost === true) return !runsScript(url);
  // Browsers read a backslash as a slash.
  const absolute = /^[/\\]{2}/.test(url) ? `http:${url}` : url;
  if (!/^[a-z][a-z\d+.-]*:/i.test(absolute)) return true;
  if (!/^https?:/i.test(absolute) || !URL.canParse(absolute)) return false;
  const { host } = new URL(absolute);
  return [baseUrlOf(context), originOf(context)].some((own) => own && new URL(own).host === host);
}

/** A URL that is written out takes only `anchor`, `query` and `onlyPath`. */
function warnOfUnusedOptions(
  { anchor, query, onlyPath, ...unused }: UrlForOptions,
  { settings }: UrlContext,
): void {
  const names = Object.keys(unused).filter((name) => !Object.hasOwn(REDIRECT_OPTIONS, name));
  const advice = Object.fromEntries(
    names.map((name) => [name, "Write it in the URL, or put it under query."]),
  );
  warnOfRailsOptions(settings, unused, advice, "A redirect to a string", "nothing");
}

function runsScript(url: string): boolean {
  return /^(?:javascript|vbscript|data):/i.test(url);
}
