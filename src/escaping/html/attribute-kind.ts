import type { UrlKind } from "./url.ts";

/** How a browser interprets an attribute's value. A `handler` is an event handler, such as `onclick`. */
export type AttributeKind = "plain" | "handler" | "style" | "document" | UrlKind;

const URLS = new Set(
  "href xlink:href src action formaction poster background cite longdesc manifest codebase xml:base".split(
    " ",
  ),
);
const HTMX_URL = /^(?:data-)?hx-(?:get|post|put|patch|delete|push-url|replace-url)$/;
const URL_LISTS = new Set(["srcset", "imagesrcset", "ping"]);

/** The attributes with which an SVG animation can set an `href`. */
const ANIMATED = new Set(["to", "from", "by", "values"]);

/** The elements that show an SVG file as a picture, in which no script runs. */
const PICTURES = new Set("img image feimage source video audio input link body table td".split(" "));

/** Attributes of custom elements that start with `on` but are not event handlers. */
const NO_EVENT = /^on(?:line|going|board(?:ing|ed)?)$/;

const ALPINE =
  "data|init|show|bind|on|text|html|model|modelable|for|effect|if|id|intersect|trap|resize|anchor|sort|mask:dynamic";
const DIRECTIVE = new RegExp(
  `^(?:[@:.#]|v-|x-(?:${ALPINE})(?:$|[:.])|(?:data-)?hx-(?:on(?:$|[:-])|(?:vals|vars|headers|request)$))`,
);

/** The attributes of the HTML standard that are true with any value. */
const BOOLEAN = new Set(
  (
    "allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden inert " +
    "ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected"
  ).split(" "),
);

/** Whether Alpine, htmx or Vue runs an attribute's value as code. To a browser it is plain. The name is in lower case. */
export function isDirective(name: string): boolean {
  return DIRECTIVE.test(name);
}

export function isBooleanAttribute(name: string): boolean {
  return BOOLEAN.has(name);
}

/** Both names must be in lower case. If the element is unknown, pass `""`. */
export function attributeKind(element: string, name: string): AttributeKind {
  if (URLS.has(name))
    return element === "script" ? "script-url" : PICTURES.has(element) ? "image-url" : "url";
  if (HTMX_URL.test(name)) return "url";
  if (name === "style") return "style";
  if (name === "srcdoc") return "document";
  if (name.startsWith("on")) return /^on[a-z]{3,}$/.test(name) && !NO_EVENT.test(name) ? "handler" : "plain";
  if (URL_LISTS.has(name)) return "url-list";
  if (name === "data") return element === "object" || element === "" ? "url" : "plain";
  if (name === "content") return element === "meta" || element === "" ? "refresh" : "plain";
  return (element === "animate" || element === "set" || element === "") && ANIMATED.has(name)
    ? "url-list"
    : "plain";
}

export function isUrlKind(kind: string): kind is UrlKind {
  return kind === "refresh" || kind.includes("url");
}
