import { describe } from "../errors/describe.ts";
import { invalidArgument, ViewError } from "../errors/view-error.ts";
import { type InputContext, noteInput } from "../rendering/inputs.ts";
import { requestOf } from "../rendering/view-request.ts";
import { BoundedMap } from "../support/bounded-map.ts";
import { basePathOf } from "./base-path.ts";

/** What URLs are made for: a render, or a controller's action. */
export interface UrlContext extends InputContext {
  /** The `baseUrl` option of one render. */
  readonly baseUrl?: string | URL | undefined;
}

const ORIGIN = /^https?:\/\/(?:[\w.-]{1,253}|\[[\da-f:.]{2,45}\])(?::\d{1,5})?$/i;

const checked = new BoundedMap<string>();

/** What absolute URLs start with, without a slash at its end: the `baseUrl` option, else the request's origin. */
export function baseUrlOf(context: UrlContext): string | undefined {
  const baseUrl = givenBaseUrlOf(context);
  return baseUrl === undefined ? originOf(context) : checkBaseUrl(baseUrl);
}

/** The `baseUrl` option of the render, else that of the engine. */
export function givenBaseUrlOf(context: UrlContext): string | URL | undefined {
  noteInput(context, "setting", "baseUrl");
  return context.baseUrl ?? context.settings.baseUrl;
}

/** The origin that the request names, if it is one. */
export function originOf(context: UrlContext): string | undefined {
  const { protocol, host = "" } = requestOf(context);
  const origin = `${protocol}://${host}`;
  return ORIGIN.test(origin) && URL.canParse(origin) ? origin : undefined;
}

export function checkBaseUrl(baseUrl: string | URL): string {
  const text = String(baseUrl);
  const known = checked.get(text);
  if (known) return known;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname)
    return checked.remember(text, url.href.replace(/\/+$/, ""));
  throw invalidArgument(`baseUrl must be a URL such as "https://example.com", but is ${describe(text)}.`);
}

export function absoluteUrl(path: string, context: UrlContext): string {
  const base = baseUrlOf(context);
  // A path that is under the base path has the whole prefix already.
  if (base !== undefined) return (basePathOf(context.settings) ? base.split("/", 3).join("/") : base) + path;
  const cause = context.exchange
    ? "The request names no valid host"
    : "There is no request to take a host from";
  const error = new ViewError(
    "AV_ROUTE",
    `${cause}, so ${describe(path)} has no absolute URL. Set the baseUrl option, or ask for a path.`,
  );
  throw context.exchange ? Object.assign(error, { statusCode: 400 }) : error;
}
