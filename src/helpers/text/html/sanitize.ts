import { checkOptions } from "../../../errors/check-options.ts";
import { escapedText } from "../../../escaping/escaper.ts";
import { Markup } from "../../../output/markup.ts";
import { stringifyStrictly } from "../../../output/stringify.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import type { View } from "../../view.ts";
import { visibleText } from "./parse-html.ts";
import { type HtmlFilter, rewriteHtml } from "./rewrite-html.ts";
import { type SanitizeOptions, safeList } from "./safe-list.ts";

const WITHOUT_LINKS: HtmlFilter = {
  keepsElement: (name) => name !== "a",
  attribute: (name, value) => (name === "href" ? undefined : value),
};

/**
 * Makes a user's HTML safe to print: it keeps the text, and only harmless elements, attributes and URLs.
 *
 * @example
 * <%= sanitize(comment.body, { tags: ["a", "em", "strong"], attributes: ["href"] }) %>
 */
export function sanitize(html: unknown, options: SanitizeOptions = {}): Markup | undefined {
  checkOptions(options, ["tags", "attributes"], "sanitize");
  if (html === null || html === undefined) return undefined;
  return new Markup(rewriteHtml(stringifyStrictly(html), safeList(options)), "html");
}

/**
 * The text of some HTML, without its tags and comments. It is escaped once, wherever it is printed.
 *
 * @example
 * <meta name="description" content="<%= truncate(stripTags(post.html), { length: 150 }) %>">
 */
export function stripTags(this: View, html: unknown): Markup | undefined {
  if (html === null || html === undefined) return undefined;
  return escapedText(visibleText(stringifyStrictly(html)), frameOf(this).language);
}

/**
 * Takes the links out of some HTML and leaves their text. The result is trusted only if the HTML was.
 *
 * @example
 * <%= stripLinks(sanitize(comment.body)) %>
 */
export function stripLinks(html: unknown): string | Markup | undefined {
  if (html === null || html === undefined) return undefined;
  const stripped = rewriteHtml(stringifyStrictly(html), WITHOUT_LINKS);
  return html instanceof Markup ? new Markup(stripped, html.kind) : stripped;
}
