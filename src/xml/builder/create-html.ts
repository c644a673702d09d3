import { checkOptions } from "../../errors/check-options.ts";
import { HTML_SYNTAX } from "../serialize/html-syntax.ts";
import { createBuilder, type XmlOptions } from "./create-xml.ts";
import type { HtmlBuilder } from "./html-builder.ts";
import { RULE_OPTIONS } from "./rules.ts";

/**
 * The options of `createHtml`. There is no indentation, since white space would change the page.
 *
 * @example
 * createHtml({ accept: ["p", "em", "strong"] });
 */
export type HtmlOptions<Name extends string = string> = Omit<XmlOptions<Name>, "indent" | "margin">;

/**
 * Makes an HTML builder that needs no template.
 *
 * @example
 * const html = createHtml();
 * html.label(() => html.input({ type: "checkbox", checked: true }));
 * html.$target(); // <label><input type="checkbox" checked="checked"></label>
 */
export function createHtml<Name extends string = never>(options: HtmlOptions<Name> = {}): HtmlBuilder<Name> {
  checkOptions(options, ["target", ...RULE_OPTIONS], "createHtml");
  return createBuilder(HTML_SYNTAX, options);
}
