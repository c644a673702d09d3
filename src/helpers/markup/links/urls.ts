import type { View } from "../../../handlers/view.ts";
import { plainText } from "../../../output/html/trust.ts";
import { EscapedText, Markup } from "../../../output/markup.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import { checkBaseUrl, originOf } from "../../../urls/base-url.ts";

/** Where a link or a form goes: a URL, a record, or an array of records that nest. `null` is the current page. */
export type LinkTarget = string | object | null | undefined;

/** A path on this site. A browser reads `//`, `/\` and a slash after a line break as another host. */
const LOCAL_PATH = /^\/(?![/\\\t\n\r])/;

/** Stands for the origin when no request gives one. */
const NO_ORIGIN = "http://origin.invalid";

/** The URL of a target. Trusted markup stays so, and off a request the current page has none. */
export function urlOf(view: View, target: unknown): string | Markup | undefined {
  if (typeof target === "string") return target;
  if (target === null || target === undefined) return currentPath(view);
  if (target instanceof Markup) return target instanceof EscapedText ? target.plain : target;
  if (target instanceof URL) return target.href;
  return view.urlFor(target as object);
}

/** The URL that the client asked for. */
export function currentUrl(view: View): URL | undefined {
  const { request } = view;
  if (!request) return undefined;
  const base = originOf(frameOf(view).render) ?? NO_ORIGIN;
  const { originalUrl } = request;
  // Joined and not resolved, since a path may start with two slashes.
  return parse(originalUrl.startsWith("/") ? base + originalUrl : originalUrl, base);
}

/** A URL as a browser on the current page would read it, if it stays on this site. */
export function resolveOnSite(view: View, url: string | Markup): URL | undefined {
  const here = currentUrl(view) ?? new URL(NO_ORIGIN);
  const there = parse(plainText(url), here);
  // Behind a proxy that ends TLS, a request for an https page looks like plain http.
  const sameScheme = there?.protocol === here.protocol || there?.protocol === "https:";
  if (sameScheme && there?.host === here.host) return there;
  const { baseUrl } = frameOf(view).render.settings;
  return baseUrl !== undefined && there?.origin === new URL(checkBaseUrl(baseUrl)).origin ? there : undefined;
}

export function staysOnSite(view: View, url: string | Markup | undefined): boolean {
  if (url === undefined || (typeof url === "string" && LOCAL_PATH.test(url))) return true;
  return resolveOnSite(view, url) !== undefined;
}

function currentPath(view: View): string | undefined {
  return currentUrl(view)?.pathname.replace(/^\/+/, "/");
}

function parse(url: string, base: string | URL): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}
