import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { BoundedMap } from "../support/bounded-map.ts";

/** A path on this site. A browser reads `//`, `/\` and a slash after a line break as another host. */
export const LOCAL_PATH = /^\/(?![/\\\t\n\r])/;

export function isLocalPath(url: string): boolean {
  // Most paths have a small letter after the slash, which is faster to test for.
  return (url.charCodeAt(0) === 47 && url.length > 1 && url.charCodeAt(1) >= 97) || LOCAL_PATH.test(url);
}

const SEGMENTS = /^(?:\/(?!\.\.?(?:\/|$))[^/\\?#\s]+)*\/?$/;

const checked = new BoundedMap<string>();

/** The `basePath` option without a slash at its end, or `""`. Every cache key holds it, so it is not an input. */
export function basePathOf({ basePath }: CoreSettings): string {
  return basePath === undefined ? "" : (checked.get(basePath) ?? checkBasePath(basePath));
}

export function checkBasePath(basePath: string): string {
  if (typeof basePath !== "string" || !SEGMENTS.test(basePath))
    throw invalidArgument(`basePath must be a path such as "/blog", but is ${describe(basePath)}.`);
  return checked.remember(basePath, new URL(basePath, "http://origin.invalid").pathname.replace(/\/$/, ""));
}

/**
 * Puts a path that the app wrote under the base path. A path that is there already stays as it is, because
 * it may come from a helper. So does any other kind of URL.
 */
export function underBasePath(url: string, settings: CoreSettings): string {
  const base = basePathOf(settings);
  if (base === "" || !isLocalPath(url)) return url;
  return url.startsWith(base) && /^[/?#]?$/.test(url.charAt(base.length)) ? url : base + url;
}
