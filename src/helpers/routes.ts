import { frameOf } from "../rendering/base-view.ts";
import { resolveUrl, type UrlForOptions, type UrlTarget } from "../urls/url-for.ts";
import type { View } from "./view.ts";

/**
 * The path of a record, or of an array of words and records. A new record gives its collection's
 * path, and a string is given back as it is.
 *
 * @example
 * <a href="<%= urlFor(["edit", post]) %>">Edit</a>
 * <link rel="canonical" href="<%= urlFor(post, { onlyPath: false }) %>">
 */
export function urlFor(this: View, target: UrlTarget, options?: UrlForOptions): string {
  return resolveUrl(target, options, frameOf(this).render);
}
