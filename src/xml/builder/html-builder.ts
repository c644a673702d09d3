import { checkOptions } from "../../errors/check-options.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { HtmlName, VoidHtmlName } from "../../escaping/html/elements.ts";
import { HTML_SYNTAX } from "../serialize/html-syntax.ts";
import { createBuilder, type XmlOptions } from "./create-xml.ts";
import { RULE_OPTIONS } from "./rules.ts";
import type { BuilderMethods, ElementWriter } from "./xml-builder.ts";

interface HtmlMethods<Name extends string> extends BuilderMethods<HtmlBuilder<Name>> {
  /** Writes `<!DOCTYPE html>`. */
  $doctype(): void;
  /** Writes text, or what a helper gave. In a script it writes any value, as JSON. */
  $text(value: unknown): void;
}

interface AnyElement<Name extends string> {
  readonly [name: string]: ElementWriter<HtmlBuilder<Name>>;
}

/**
 * Writes HTML with the calls of an XML builder. Under `noUncheckedIndexedAccess`, list the names that
 * are not HTML's own: `HtmlBuilder<"turbo-frame">`.
 *
 * @example
 * html.p({ class: ["note", { urgent }] }, () => {
 *   html.$text("See ");
 *   html.a(post.title, { href: post.url });
 * });
 */
export type HtmlBuilder<Name extends string = never> = HtmlMethods<Name> & {
  readonly [Element in HtmlName]: ElementWriter<HtmlBuilder<Name>>;
} & { readonly [Element in Exclude<Name, VoidHtmlName>]: ElementWriter<HtmlBuilder<Name>> } & {
  readonly [Element in VoidHtmlName]: (attributes?: HtmlAttributes) => undefined;
} & AnyElement<Name>;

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
