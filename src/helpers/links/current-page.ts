import { unescape as decode } from "node:querystring";
import { checkOptions } from "../../errors/check-options.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { requestOf } from "../../rendering/view-request.ts";
import type { View } from "../view.ts";
import { currentUrl, type LinkTarget, NO_ORIGIN, resolveOnSite, urlOf } from "./urls.ts";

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
  const request = requestOf(frameOf(this).render);
  if (!request.isRead) return false;
  const here = currentUrl(this, NO_ORIGIN);
  const there = resolveOnSite(this, urlOf(this, target) ?? "");
  if (!here || !there || there.href.includes("#") || pathOf(here) !== pathOf(there)) return false;
  return (there.search === "" && !options.checkParameters) || queryOf(request) === queryOf(there);
}

function pathOf({ pathname }: URL): string {
  return decode(pathname).replace(/\/$/, "");
}

function queryOf({ search }: { readonly search: string }): string {
  const searchParams = new URLSearchParams(search);
  searchParams.sort();
  return searchParams.toString();
}
