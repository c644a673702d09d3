import { requireText } from "../../escaping/attribute-text.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import { HTML } from "../../escaping/escaper.ts";
import { type HtmlAttributes, serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import { Output } from "../../escaping/output.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";

/** An element without content, closed in the style of XHTML: `<input type="text" />`. */
export function voidElement(name: string, attributes: HtmlAttributes): Markup {
  return new Markup(`<${name}${serializeHtmlAttributes(name, attributes)} />`, "html");
}

/** An element around content, which is escaped for HTML unless it is markup, and may be pending. */
export function contentElement(name: string, content: unknown, attributes: HtmlAttributes): Rendered {
  // A browser drops the first line break in a textarea. An extra one keeps the content's own from being lost.
  const start = `<${name}${serializeHtmlAttributes(name, attributes)}>${name === "textarea" ? "\n" : ""}`;
  return enclose(start, content, `</${name}>`);
}

/** Content between two pieces of trusted HTML. */
export function enclose(start: string, content: unknown, end: string): Rendered {
  if (typeof content === "string") return new Markup(start + escapeHtml(content) + end, "html");
  if (
    content instanceof Markup &&
    content.pieces === undefined &&
    (content.kind === "html" || HTML.trusts(content.kind))
  ) {
    return new Markup(start + content.text + end, "html");
  }
  requireText(content);
  const out = new Output();
  out.text = start;
  out.write(content, HTML);
  out.text += end;
  return out.finish("html");
}
