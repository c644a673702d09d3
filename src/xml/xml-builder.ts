import type { Markup } from "../output/markup.ts";
import type { XmlAttributes } from "./attributes.ts";

/** What an element can hold as text. A rendered partial is escaped, and `raw` markup is not. */
export type XmlText =
  string | number | bigint | boolean | Date | URL | Markup | null | undefined | PromiseLike<XmlText>;

/** Writes an element's children. It may be async. */
export type XmlBlock = (xml: XmlBuilder) => unknown;

/** Writes an element. With an async block it gives a promise, which need not be awaited. */
export interface XmlElementWriter {
  (text?: XmlText, attributes?: XmlAttributes, block?: XmlBlock): Promise<void> | undefined;
  (attributes: XmlAttributes, content?: XmlText | XmlBlock): Promise<void> | undefined;
  (block: XmlBlock): Promise<void> | undefined;
}

/** The builder's own methods. Their names start with `$`, which no XML name can. */
export interface XmlBuilderMethods {
  /** Writes the XML declaration, or another processing instruction. */
  $instruct(target?: string, attributes?: XmlAttributes): void;
  /** Writes a declaration such as `DOCTYPE`. Arguments are quoted unless `raw`; a block nests others. */
  $declare(keyword: string, ...args: (XmlText | XmlBlock)[]): void;
  $comment(text: XmlText): void;
  $cdata(text: XmlText): void;
  /** Writes text beside elements. The element that holds it is not indented inside. */
  $text(text: XmlText): void;
  /** Writes markup as it is, such as `view.yield()`. */
  $raw(markup: XmlText): void;
  /** Writes an element whose name is only known at run time, or is `then`. */
  $tag(name: string, ...args: (XmlText | XmlAttributes | XmlBlock)[]): Promise<void> | undefined;
  /** Renders a partial here, indented to fit. It takes what `render` takes. */
  $render(partial: string | object, locals?: object, block?: (...args: never[]) => unknown): void;
  /** Runs a block for each item, at the reader's pace when the document streams. */
  $each<Item>(
    items: Iterable<Item> | AsyncIterable<Item>,
    block: (item: Item, index: number) => unknown,
  ): Promise<void> | undefined;
  /** The document so far. */
  $target(): string;
}

/**
 * Writes XML: any method whose name does not start with `$` is an element of that name.
 *
 * @example
 * xml.item({ id: 7 }, () => {
 *   xml.title("Tom & Jerry");
 *   xml["dc:creator"]("Ann");
 * });
 */
export type XmlBuilder = XmlBuilderMethods & { readonly [name: string]: XmlElementWriter };
