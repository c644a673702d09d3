import { unescape as decode } from "node:querystring";
import { checkOptions } from "../../../errors/check-options.ts";
import type { View } from "../../../handlers/view.ts";
import { currentUrl, type LinkTarget, resolveOnSite, urlOf } from "./urls.ts";

/**
 * Whether this render answers a GET or HEAD of a URL. The query counts only if the URL has one, or
 * with `checkParameters`.
 *
 * @example
 * <%= linkTo("Posts", "/posts", { aria: { current: isCurrentPage("/posts") ? "page" : null } }) %>
 */
export function isCurrentPage(
  this: View,
  target: LinkTarget,
  options: { checkParameters?: boolean } = {},
): boolean {
  checkOptions(options, ["checkParameters"], "isCurrentPage");
  if (this.request?.method !== "GET" && this.request?.method !== "HEAD") return false;
  const here = currentUrl(this);
  const there = resolveOnSite(this, urlOf(this, target) ?? "");
  if (!here || !there || there.href.includes("#") || pathOf(here) !== pathOf(there)) return false;
  return (there.search === "" && !options.checkParameters) || queryOf(here) === queryOf(there);
}

function pathOf({ pathname }: URL): string {
  return decode(pathname).replace(/\/$/, "");
}

function queryOf({ searchParams }: URL): string {
  searchParams.sort();
  return searchParams.toString();
}
