import { warnOfRailsOptions } from "../../errors/rails-options.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import {
  type HtmlAttributes,
  isPlainUrl,
  serializeHtmlAttribute,
  serializeHtmlAttributes,
  tokensOf,
} from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { attributesOf, captured, NO_ATTRIBUTES, type OptionalAttributes } from "../tags/arguments.ts";
import { enclose } from "../tags/element.ts";
import { h } from "../tags/output.ts";
import type { Block, View } from "../view.ts";
import { isCurrentPage } from "./current-page.ts";
import { LINK_OPTIONS } from "./link-options.ts";
import { type LinkTarget, urlOf } from "./urls.ts";

/**
 * The attributes of a conditional link, and a block that is printed in its place and gets its text.
 *
 * @example
 * const rest: ConditionalLinkArguments = [{ class: "tab" }, (text) => view.tag.b(text)];
 */
export type ConditionalLinkArguments =
  [block?: Block<[text: unknown]>] | [attributes: OptionalAttributes, block?: Block<[text: unknown]>];

/**
 * A link to a URL or a record. Without text it shows its URL.
 *
 * @example
 * <%= linkTo("Edit", editPostPath(post), { class: "button" }) %>
 * <%= linkTo(post, () => { %><b><%= post.title %></b><% }) %>
 */
export function linkTo(this: View, target: LinkTarget, block: Block<[]>): Rendered;
export function linkTo(
  this: View,
  target: LinkTarget,
  attributes: OptionalAttributes,
  block: Block<[]>,
): Rendered;
export function linkTo(
  this: View,
  text: unknown,
  target?: LinkTarget,
  attributes?: OptionalAttributes,
): Rendered;
export function linkTo(this: View, first: unknown, second?: unknown, third?: unknown): Rendered {
  if (typeof second === "function") return link(this, captured(this, second), first, third);
  if (typeof third === "function") return link(this, captured(this, third), first, second);
  if (second === undefined && namesItself(first)) return link(this, first, first, third);
  return link(this, first, second, third);
}

/**
 * A link if the condition is true. Otherwise it prints only the text, or the block if there is one.
 *
 * @example
 * <%= linkToIf(user.isAdmin, post.title, editPostPath(post)) %>
 */
export function linkToIf(
  this: View,
  condition: unknown,
  text: unknown,
  target?: LinkTarget,
  ...rest: ConditionalLinkArguments
): Rendered {
  const [attributes, block] = typeof rest[0] === "function" ? [undefined, rest[0]] : rest;
  if (condition) return link(this, text, target, attributes);
  return block ? captured(this, block, text) : h(text);
}

/**
 * A link if the condition is false. Otherwise it prints only the text, or the block if there is one.
 *
 * @example
 * <%= linkToUnless(page === 1, "Newer", postsPath({ page: page - 1 })) %>
 */
export function linkToUnless(
  this: View,
  condition: unknown,
  text: unknown,
  target?: LinkTarget,
  ...rest: ConditionalLinkArguments
): Rendered {
  return linkToIf.call(this, !condition, text, target, ...rest);
}

/**
 * A link, unless it leads to the current page. There it prints only the text, or the block if there is one.
 *
 * @example
 * <nav><%= linkToUnlessCurrent("About", "/about") %></nav>
 */
export function linkToUnlessCurrent(
  this: View,
  text: unknown,
  target?: LinkTarget,
  ...rest: ConditionalLinkArguments
): Rendered {
  return linkToIf.call(this, !isCurrentPage.call(this, target), text, target, ...rest);
}

function link(view: View, content: unknown, target: unknown, given: unknown): Rendered {
  const attributes = attributesOf(given, "linkTo");
  const url = urlOf(view, target);
  let start = "<a";
  if (attributes !== NO_ATTRIBUTES) {
    warnOfRailsOptions(frameOf(view).render.settings, attributes, LINK_OPTIONS, "linkTo", "an attribute");
    const isPlain = attributes.method === undefined && attributes.remote === undefined;
    start += serializeHtmlAttributes("a", isPlain ? attributes : forScript(attributes));
  }
  if (attributes.href !== undefined && attributes.href !== null) start += ">";
  else if (isPlainUrl(url)) start += ` href="${escapeHtml(url)}">`;
  else start += `${serializeHtmlAttribute("a", "href", url)}>`;
  return enclose(start, content ?? url, "</a>");
}

/** Marks a link for a script such as Rails's UJS, which sends it in the background or with another method. */
function forScript({ method, remote, ...rest }: HtmlAttributes): HtmlAttributes {
  const attributes: HtmlAttributes = remote ? { ...rest, "data-remote": "true" } : rest;
  if (!method) return attributes;
  const rel = tokensOf(attributes.rel).join(" ");
  const mayBeFollowed = String(method).toLowerCase() === "get" || rel.includes("nofollow");
  return {
    ...attributes,
    rel: mayBeFollowed ? attributes.rel : `${rel} nofollow`.trim(),
    "data-method": method,
  };
}

/**
 * Whether a value is a record or a URL with its own `toString`, so that it is both a link's text and its
 * target.
 */
function namesItself(value: unknown): boolean {
  if (typeof value !== "object" || value === null || value instanceof Markup || Array.isArray(value))
    return false;
  return !("then" in value) && value.toString !== Object.prototype.toString;
}
