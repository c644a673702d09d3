import { inspect } from "node:util";
import { requireText } from "../../escaping/attribute-text.ts";
import { escapeHtml, toXmlCharacters } from "../../escaping/escape.ts";
import { ESCAPERS, escapedText, HTML, XML } from "../../escaping/escaper.ts";
import { decodeReferences } from "../../escaping/html/references.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { join, whenReady } from "../../escaping/output.ts";
import { EscapedText, Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { isThenable } from "../../support/guards.ts";
import type { View } from "../view.ts";
import { captured } from "./arguments.ts";
import { enclose } from "./element.ts";

const UNESCAPED = /["'<>]|&(?![a-z]+;|#\d+;|#x[\da-f]+;)/gi;

/**
 * Prints a value from inside `<% %>` or a helper. The value is escaped as ordinary text is.
 *
 * @example
 * <% for (const name of names) concat(tag.li(name)) %>
 */
export function concat(this: View, value: unknown): undefined {
  const frame = frameOf(this);
  frame.enter().write(value, ESCAPERS[frame.language], frame);
  return undefined;
}

/**
 * Escapes text for HTML, but does not escape an entity such as `&amp;` again.
 *
 * @example
 * escapeOnce("1 < 2 &amp; 3"); // 1 &lt; 2 &amp; 3
 */
export function escapeOnce(text: unknown): Markup {
  const html = stringifyStrictly(text).replace(UNESCAPED, escapeHtml);
  return new EscapedText(decodeReferences(html), html, "html");
}

/**
 * A CDATA section around text or a block. Nothing in the text can end it.
 *
 * @example
 * <description><%= cdataSection(post.body) %></description>
 */
export function cdataSection(this: View, content: unknown): Rendered {
  const { language } = frameOf(this);
  const section = (ready: unknown): Markup => {
    const isTrusted = ready instanceof Markup && !(ready instanceof EscapedText) && HTML.trusts(ready.kind);
    const text = toXmlCharacters(plainText(ready)).replaceAll("]]>", "]]]]><![CDATA[>");
    const isInert = isTrusted || language === "xml" || language === "text";
    return new Markup(`<![CDATA[${isInert ? text : inertInHtml(text)}]]>`, language);
  };
  return whenReady(typeof content === "function" ? captured(this, content) : content, section, language);
}

/**
 * Shows a value's structure, for finding out what a template was given.
 *
 * @example
 * <%= debug(post) %>
 */
export function debug(value: unknown): Rendered {
  return whenReady(value, (ready) =>
    enclose('<pre class="debug_dump">', inspect(ready, { depth: 6 }), "</pre>"),
  );
}

/**
 * An HTML parser reads a CDATA section as a comment that ends at the first `>`. So each later `<`, and
 * each end tag, is written outside the section as a character reference. An XML parser reads the same
 * text either way.
 */
function inertInHtml(text: string): string {
  const end = text.indexOf(">");
  return text.replace(/<(?!!\[CDATA\[>)/g, (less, at: number) =>
    (end !== -1 && at > end) || text[at + 1] === "/" ? "]]>&lt;<![CDATA[" : less,
  );
}

export { raw } from "../../output/markup.ts";

/**
 * Escapes a value for HTML, unless it is markup already.
 *
 * @example
 * raw(`<b>${h(name)}</b>`);
 */
export function h(value: PromiseLike<unknown> | readonly unknown[]): Rendered;
export function h(value: unknown): Markup;
export function h(value: unknown): Rendered {
  if (value instanceof Markup && XML.trusts(value.kind)) return value;
  requireText(value);
  if (Array.isArray(value) || isThenable(value)) return join([value], HTML, "html");
  return escapedText(stringifyStrictly(value), "html");
}
