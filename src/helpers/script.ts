import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { requireText } from "../escaping/attribute-text.ts";
import { HTML } from "../escaping/escaper.ts";
import { type HtmlAttributes, serializeHtmlAttributes } from "../escaping/html/attributes.ts";
import { printAt } from "../escaping/html/escape-context.ts";
import { isPending, settle } from "../escaping/html/held-value.ts";
import { ScriptText, scriptLanguage } from "../escaping/html/script.ts";
import { join, whenReady } from "../escaping/output.ts";
import { Markup } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { stringify } from "../output/stringify.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock } from "../rendering/capture.ts";
import { nonceOf } from "../rendering/secrets.ts";
import { isPlainObject } from "../support/plain-object.ts";
import type { Block, View } from "./view.ts";

/**
 * Escapes a value for a JavaScript string. A `js` template needs it. In a `<script>` or a handler of
 * an HTML template it does no harm, and is not applied twice.
 *
 * @example
 * list.insertAdjacentHTML("beforeend", "<%= j(render(comment)) %>");
 */
export function escapeJavascript(value: PromiseLike<unknown> | readonly unknown[]): Markup | Promise<Markup>;
export function escapeJavascript(value: unknown): Markup;
export function escapeJavascript(value: unknown): Markup | Promise<Markup> {
  requireText(value);
  if (!isPending(value)) return new ScriptText(hasMarkup(value) ? join([value], HTML, "html") : value);
  const escaped = settle(value).then(escapeJavascript);
  // A rejection is reported where the promise is printed, so it must not count as unhandled before that.
  escaped.catch(() => {});
  return escaped;
}

export { escapeJavascript as j };

/**
 * A script element, with the request's CSP nonce if it has one. A string is the script's code, so
 * never build one from data: in a block, values are escaped as they are in a `<script>`.
 *
 * @example
 * <%= javascriptTag({ type: "module" }, () => { %>
 *   start(<%= settings %>);
 * <% }) %>
 */
export function javascriptTag(
  this: View,
  code: string | Rendered | Block<[]>,
  attributes?: HtmlAttributes,
): Rendered;
export function javascriptTag(this: View, attributes: HtmlAttributes, block: Block<[]>): Rendered;
export function javascriptTag(this: View, ...args: unknown[]): Rendered {
  const [code, attributes = {}] = typeof args[1] === "function" ? [args[1], args[0]] : args;
  if (!isPlainObject(attributes) || isPlainObject(code)) {
    throw invalidArgument(
      `javascriptTag takes code or a block, and an object of attributes, but got ${args.map(describe).join(" and ")}. ` +
        'Write javascriptTag("go()", { defer: true }) or javascriptTag({ defer: true }, () => { %> … <% }).',
    );
  }
  const frame = frameOf(this);
  const nonce =
    (attributes.nonce ?? true) === true ? nonceOf(frame.render, "script") : attributes.nonce || undefined;
  const start = `<script${serializeHtmlAttributes("script", { ...attributes, nonce })}>`;
  const isScript = scriptLanguage(stringify(attributes.type)) === "js";
  const content = typeof code === "function" ? captureBlock(frame, code as Block) : code;

  return whenReady(content, (ready) => {
    const text =
      typeof ready === "string"
        ? ready
        : printAt(ready ?? undefined, { rule: isScript ? "js-statements" : "json-document" });
    const body = text.replace(/<(?=\/script[\s/>]|!--)/gi, "\\u003c");
    return new Markup(`${start}${isScript ? `\n//<![CDATA[\n${body}\n//]]>\n` : body}</script>`, "html");
  });
}

function hasMarkup(value: unknown): boolean {
  return Array.isArray(value) && value.flat(Infinity).some((item) => item instanceof Markup);
}
