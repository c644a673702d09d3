import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { HtmlName, VoidHtmlName } from "../../escaping/html/elements.ts";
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
