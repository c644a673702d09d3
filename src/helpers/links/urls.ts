import { plainText } from "../../escaping/html/trust.ts";
import { EscapedText, Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Render } from "../../rendering/render.ts";
import { requestOf } from "../../rendering/view-request.ts";
import { basePathOf, isLocalPath, LOCAL_PATH, underBasePath } from "../../urls/base-path.ts";
import { checkBaseUrl, givenBaseUrlOf, originOf } from "../../urls/base-url.ts";
import { resolveUrl, type UrlForOptions, type UrlTarget } from "../../urls/url-for.ts";
import type { View } from "../view.ts";

/**
 * Where a link or a form goes: a URL, a record, or an array of records that nest. `null` is the current page.
 *
 * @example
 * const target: LinkTarget = [post, comment];
 */
export type LinkTarget = string | object | null | undefined;

const ABSOLUTE_URL = /^https?:\/\//i;

/** A placeholder origin, for when there is no request or the origin does not matter. */
export const NO_ORIGIN = "http://origin.invalid";

/**
 * The URL of a link's target. Trusted markup stays trusted. Outside a request, the current page has no
 * URL.
 */
export function urlOf(view: View, target: unknown): string | Markup | undefined {
  if (typeof target === "string") return underBasePath(target, frameOf(view).render.settings);
  if (target === null || target === undefined) return pagePathOf(view);
  if (target instanceof Markup) return target instanceof EscapedText ? urlOf(view, target.plain) : target;
  if (target instanceof URL) return target.href;
  return view.urlFor(target as object);
}

/** The URL that the client asked for, without its query. */
export function currentUrl(view: View, base = originOf(frameOf(view).render) ?? NO_ORIGIN): URL | undefined {
  const path = publicPathOf(frameOf(view).render);
  // The parts are joined, because `new URL(path, base)` would read a path that starts with `//` as a host.
  return path === undefined ? undefined : parse(path.startsWith("/") ? base + path : path, base);
}

/** A URL as a browser on the current page would read it, if it stays on this site. */
export function resolveOnSite(view: View, url: string | Markup): URL | undefined {
  const { render } = frameOf(view);
  const text = plainText(url);
  // Whatever is read from the request joins a fragment's cache key, so each case reads as little as it can.
  if (LOCAL_PATH.test(text)) return parse(text, NO_ORIGIN);
  const page = ABSOLUTE_URL.test(text) ? parse("/", originOf(render) ?? NO_ORIGIN) : currentUrl(view);
  const here = page ?? new URL(NO_ORIGIN);
  // A URL with no path and no query of its own keeps the query of the page.
  if (/^\s*(?:#|$)/.test(text)) here.search = requestOf(render).search;
  const there = parse(text, here);
  // Behind a proxy that ends TLS, a request for an https page looks like plain http.
  const sameScheme = there?.protocol === here.protocol || there?.protocol === "https:";
  if (sameScheme && there?.host === here.host) return there;
  const baseUrl = givenBaseUrlOf(render);
  return baseUrl !== undefined && there?.origin === new URL(checkBaseUrl(baseUrl)).origin ? there : undefined;
}

export function staysOnSite(view: View, url: string | Markup | undefined): boolean {
  if (url === undefined || (typeof url === "string" && isLocalPath(url))) return true;
  return resolveOnSite(view, url) !== undefined;
}

/** The path of the current page, which cannot name another host. */
export function pagePathOf(view: View): string | undefined {
  return currentUrl(view, NO_ORIGIN)?.pathname.replace(/^\/+/, "/");
}

/** A proxy takes the base path off before the request arrives. With `rewriteUrl`, the app does so afterwards. */
function publicPathOf(render: Render): string | undefined {
  const request = requestOf(render);
  const { path } = request;
  const base = basePathOf(render.settings);
  if (base === "" || !path?.startsWith("/")) return path;
  return path === request.routedPath ? base + path : underBasePath(path, render.settings);
}

function parse(url: string, base: string | URL): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/**
 * The path of a record, or of an array of words and records. A new record gives its collection's
 * path. A string takes only the options `anchor`, `query` and `onlyPath`.
 *
 * @example
 * <a href="<%= urlFor(["edit", post]) %>">Edit</a>
 * <link rel="canonical" href="<%= urlFor(post, { onlyPath: false }) %>">
 */
export function urlFor(this: View, target: UrlTarget, options?: UrlForOptions): string {
  return resolveUrl(target, options, frameOf(this).render);
}
