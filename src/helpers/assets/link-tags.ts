import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Render } from "../../rendering/render.ts";
import { requestOf } from "../../rendering/view-request.ts";
import { basePathOf } from "../../urls/base-path.ts";
import { absoluteUrl } from "../../urls/base-url.ts";
import { resolveUrl, type UrlTarget } from "../../urls/url-for.ts";
import { voidElement } from "../tags/element.ts";
import type { View } from "../view.ts";
import { locate } from "./locate.ts";
import { type AssetTagOptions, mediaTypeOf, nonceFor, type Source, splitOptions } from "./tag-options.ts";

const FEED_TYPES = new Map([
  ["rss", "application/rss+xml"],
  ["atom", "application/atom+xml"],
  ["json", "application/json"],
]);

const DESTINATIONS = new Map([
  ["text/css", "style"],
  ["text/javascript", "script"],
  ["text/vtt", "track"],
  ["application/json", "fetch"],
]);

/**
 * Links the page's icon, which is an image.
 *
 * @example
 * <%= faviconLinkTag("icon.png", { rel: "apple-touch-icon", type: "image/png" }) %>
 */
export function faviconLinkTag(
  this: View,
  source: Source = "favicon.ico",
  options: AssetTagOptions = {},
): Markup {
  const [where, attributes] = splitOptions(options);
  const href = locate(frameOf(this).render, source, "image", where).url;
  return voidElement("link", { rel: "icon", type: mediaTypeOf(href) ?? "image/x-icon", href, ...attributes });
}

/**
 * Tells browsers and feed readers of a feed. Without a target, it is this page's URL with the format as its ending.
 *
 * @example
 * <%= autoDiscoveryLinkTag("atom", "/posts.atom", { title: "News" }) %>
 */
export function autoDiscoveryLinkTag(
  this: View,
  format = "rss",
  target?: UrlTarget | null,
  attributes: HtmlAttributes = {},
): Markup {
  const { render } = frameOf(this);
  const type = attributes.type ?? FEED_TYPES.get(format);
  if (type === undefined) {
    throw invalidArgument(
      `autoDiscoveryLinkTag knows rss, atom and json, but not ${describe(format)}. Give its media type as the type attribute.`,
    );
  }
  const href =
    typeof target === "string"
      ? target
      : target
        ? resolveUrl(target, target instanceof Markup ? undefined : { onlyPath: false, format }, render)
        : ownFeed(render, format);
  return voidElement("link", { rel: "alternate", type, title: format.toUpperCase(), href, ...attributes });
}

function ownFeed(render: Render, format: string): string {
  const path = requestOf(render).routedPath?.replace(/^(?:\w+:\/\/[^/]*)?\/?|(?:\.html|\/)$/g, "");
  if (path !== undefined)
    return absoluteUrl(`${basePathOf(render.settings)}/${path || "index"}.${format}`, render);
  throw invalidArgument(
    `There is no request to take the feed's URL from. Name the feed, as in autoDiscoveryLinkTag("${format}", "/posts.${format}").`,
  );
}

/**
 * Asks the browser to fetch an asset early. `as` and `type` follow from the file's ending.
 *
 * @example
 * <%= preloadLinkTag("fonts/inter.woff2") %>
 */
export function preloadLinkTag(this: View, source: Source, options: AssetTagOptions = {}): Markup {
  const { render } = frameOf(this);
  const [where, attributes] = splitOptions(options);
  const { url: href, chunk, devSource } = locate(render, source, undefined, where);
  const type = attributes.type ?? mediaTypeOf(href);
  const isModule =
    type === "module" ||
    /\.m?[jt]sx?$/.test(devSource ?? "") ||
    (chunk !== undefined && type === "text/javascript");
  const as = attributes.as ?? (isModule ? "script" : destinationOf(String(type)));
  // A font is always fetched in CORS mode, and a preload that is not would go unused.
  const crossorigin = attributes.crossorigin ?? (as === "font" || as === "fetch" ? "anonymous" : undefined);
  const nonce = as === "script" || as === "style" ? nonceFor(render, as, attributes.nonce) : undefined;
  const rel = isModule ? "modulepreload" : "preload";
  return voidElement("link", {
    rel,
    href,
    as,
    ...attributes,
    type: isModule ? undefined : type,
    crossorigin,
    nonce,
  });
}

function destinationOf(type: string): string | undefined {
  return DESTINATIONS.get(type) ?? /^(?:audio|font|image|video)(?=\/)/.exec(type)?.[0];
}
