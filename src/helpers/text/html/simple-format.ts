import { checkOptions } from "../../../errors/check-options.ts";
import { type HtmlAttributes, serializeHtmlAttributes } from "../../../escaping/html/attributes.ts";
import { checkElementName } from "../../../escaping/html/elements.ts";
import { Markup } from "../../../output/markup.ts";
import { stringifyStrictly } from "../../../output/stringify.ts";
import type { SanitizeOptions } from "./safe-list.ts";
import { sanitize } from "./sanitize.ts";

/** The options of `simpleFormat`. */
export interface SimpleFormatOptions {
  /** The element around each paragraph. By default, `p`. */
  readonly wrapperTag?: string | undefined;
  /** With `false`, the text is trusted as HTML. */
  readonly sanitize?: boolean | undefined;
  readonly sanitizeOptions?: SanitizeOptions | undefined;
}

/**
 * Sanitizes text, and turns its blank lines into paragraphs and its other line breaks into `<br />`.
 *
 * @example
 * <%= simpleFormat(comment.body, { class: "comment" }) %>
 */
export function simpleFormat(
  text: unknown,
  attributes: HtmlAttributes | null = {},
  options: SimpleFormatOptions = {},
): Markup {
  checkOptions(options, ["wrapperTag", "sanitize", "sanitizeOptions"], "simpleFormat");
  const name = checkElementName(options.wrapperTag ?? "p");
  const start = `<${name}${serializeHtmlAttributes(name, attributes ?? {})}>`;
  const html = stringifyStrictly(options.sanitize === false ? text : sanitize(text, options.sanitizeOptions));
  const paragraphs = html.trim() === "" ? [""] : html.replace(/\r\n?/g, "\n").split(/\n{2,}/);
  if (paragraphs.length > 1 && paragraphs.at(-1) === "") paragraphs.pop();
  const wrap = (lines: string): string => `${start}${lines.replace(/(?!^)\n(?!$)/g, "\n<br />")}</${name}>`;
  return new Markup(paragraphs.map(wrap).join("\n\n"), "html");
}
