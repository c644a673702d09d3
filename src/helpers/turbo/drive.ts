import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { voidElement } from "../tags/element.ts";
import type { View } from "../view.ts";

/**
 * How Turbo refreshes a page.
 *
 * @example
 * const options: TurboRefreshOptions = { method: "morph", scroll: "preserve" };
 */
export interface TurboRefreshOptions {
  readonly method?: "replace" | "morph" | undefined;
  readonly scroll?: "reset" | "preserve" | undefined;
}

export function checkRefresh<Options extends TurboRefreshOptions>(options: Options): Options {
  const { method = "replace", scroll = "reset" } = options;
  if (method !== "replace" && method !== "morph")
    throw invalidArgument(`A refresh's method must be "replace" or "morph", but is ${describe(method)}.`);
  if (scroll !== "reset" && scroll !== "preserve")
    throw invalidArgument(`A refresh's scroll must be "reset" or "preserve", but is ${describe(scroll)}.`);
  return options;
}

/**
 * The meta tag that keeps a page out of Turbo's cache.
 *
 * @example
 * <head><%= turboExemptsPageFromCacheTag() %></head>
 */
export function turboExemptsPageFromCacheTag(): Markup {
  return meta("cache-control", "no-cache");
}

/**
 * Tells Turbo to keep no copy of this page. The layout must print `yield("head")`.
 *
 * @example
 * <% turboExemptsPageFromCache() %>
 */
export function turboExemptsPageFromCache(this: View): undefined {
  return addToHead(this, turboExemptsPageFromCacheTag());
}

/**
 * The meta tag that keeps Turbo from showing a cached copy as a preview.
 *
 * @example
 * <head><%= turboExemptsPageFromPreviewTag() %></head>
 */
export function turboExemptsPageFromPreviewTag(): Markup {
  return meta("cache-control", "no-preview");
}

/**
 * Tells Turbo not to show a cached copy of this page while it loads. The layout must print `yield("head")`.
 *
 * @example
 * <% turboExemptsPageFromPreview() %>
 */
export function turboExemptsPageFromPreview(this: View): undefined {
  return addToHead(this, turboExemptsPageFromPreviewTag());
}

/**
 * The meta tag that has Turbo load a page in full, even from a frame.
 *
 * @example
 * <head><%= turboPageRequiresReloadTag() %></head>
 */
export function turboPageRequiresReloadTag(): Markup {
  return meta("visit-control", "reload");
}

/**
 * Tells Turbo to load this page in full, even from a frame. The layout must print `yield("head")`.
 *
 * @example
 * <% turboPageRequiresReload() %>
 */
export function turboPageRequiresReload(this: View): undefined {
  const { search } = frameOf(this).render;
  // A frame alone would not bring the tag to Turbo.
  if (search) search.wantsWholePage = true;
  return addToHead(this, turboPageRequiresReloadTag());
}

/**
 * The meta tag that says whether a refresh replaces the page or morphs it.
 *
 * @example
 * <head><%= turboRefreshMethodTag("morph") %></head>
 */
export function turboRefreshMethodTag(method: TurboRefreshOptions["method"] = "replace"): Markup {
  return meta("refresh-method", checkRefresh({ method }).method);
}

/**
 * The meta tag that says whether a refresh keeps the scroll position.
 *
 * @example
 * <head><%= turboRefreshScrollTag("preserve") %></head>
 */
export function turboRefreshScrollTag(scroll: TurboRefreshOptions["scroll"] = "reset"): Markup {
  return meta("refresh-scroll", checkRefresh({ scroll }).scroll);
}

/**
 * Tells Turbo whether a refresh morphs the page and keeps the scroll position. The layout must print
 * `yield("head")`.
 *
 * @example
 * <% turboRefreshesWith({ method: "morph", scroll: "preserve" }) %>
 */
export function turboRefreshesWith(this: View, options: TurboRefreshOptions = {}): undefined {
  checkOptions(options, ["method", "scroll"], "turboRefreshesWith");
  return addToHead(this, [turboRefreshMethodTag(options.method), turboRefreshScrollTag(options.scroll)]);
}

function meta(setting: string, content: string): Markup {
  return voidElement("meta", { name: `turbo-${setting}`, content });
}

function addToHead(view: View, tags: Markup | Markup[]): undefined {
  return view.contentFor("head", tags);
}
