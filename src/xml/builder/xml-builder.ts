import type { Markup } from "../../output/markup.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";

/** The elements of RSS, Atom and sitemaps. Under `noUncheckedIndexedAccess`, only a listed name is known to exist. */
// biome-ignore format: one name a line would fill pages
type CommonXmlName =
  | "author" | "category" | "changefreq" | "channel" | "comments" | "content"
  | "content:encoded" | "contributor" | "copyright" | "dc:creator" | "description" | "docs"
  | "email" | "enclosure" | "entry" | "feed" | "generator" | "guid" | "icon" | "id" | "image" | "item"
  | "atom:link" | "language" | "lastBuildDate" | "lastmod" | "link" | "loc" | "logo"
  | "managingEditor" | "name" | "priority" | "pubDate" | "published" | "rights" | "rss"
  | "sitemap" | "sitemapindex" | "source" | "subtitle" | "summary" | "title" | "ttl" | "updated"
  | "uri" | "url" | "urlset" | "webMaster";

/** What an element can hold as text. In XML a rendered partial is escaped, and `raw` markup is not. */
export type XmlText =
  | string
  | number
  | bigint
  | boolean
  | Date
  | URL
  | Markup
  | null
  | undefined
  | readonly XmlText[]
  | PromiseLike<XmlText>;

/** Writes an element's children. It may be async. If it writes nothing, text that it returns counts. */
export type XmlBlock<Builder = XmlBuilder> = (xml: Builder) => unknown;

/**
 * Writes an element. With an async block it gives a promise, which need not be awaited.
 *
 * @example
 * const title: ElementWriter<XmlBuilder> = xml.title;
 */
export interface ElementWriter<Builder> {
  (block: XmlBlock<Builder>): Promise<void> | undefined;
  (text?: XmlText, attributes?: XmlAttributes, block?: XmlBlock<Builder>): Promise<void> | undefined;
  (first: XmlAttributes | XmlText, content?: XmlText | XmlBlock<Builder>): Promise<void> | undefined;
}

/** The methods of XML and HTML builders. Their names start with `$`, which no element's can. */
export interface BuilderMethods<Builder> {
  $comment(text: XmlText): void;
  /** Writes text beside elements. The element that holds it is not indented inside. */
  $text(text: XmlText): void;
  /** Writes markup as it is, such as `view.yield()`. */
  $raw(markup: XmlText): void;
  /** Writes an element whose name is only known at run time, or is `then`. */
  $tag(name: string, ...args: (XmlText | XmlAttributes | XmlBlock<Builder>)[]): Promise<void> | undefined;
  /** Gives a builder whose elements have a prefix, or none for `null`. Their children are not affected. */
  $ns(prefix: string | null): Builder;
  /** Gives a prefix to all the elements in a block that have none of their own. */
  $ns(prefix: string | null, block: XmlBlock<Builder>): Promise<void> | undefined;
  /** Renders a partial here, indented to fit. It takes what `render` takes. */
  $render(partial: string | object, locals?: object, block?: (...args: never[]) => unknown): void;
  /** Runs a block for each item, at the reader's speed when the document streams. */
  $each<Item>(
    items: Iterable<Item> | AsyncIterable<Item>,
    block: (item: Item, index: number) => unknown,
  ): Promise<void> | undefined;
  /** Settles when all async blocks and loops have ended and the target has their output. It throws their failure. */
  $done(): Promise<void>;
  /** The document so far. */
  $target(): string;
}

interface XmlMethods<Name extends string> extends BuilderMethods<XmlBuilder<Name>> {
  /** Writes the XML declaration, or another processing instruction. */
  $instruct(target?: string, attributes?: XmlAttributes): void;
  /** Writes a declaration such as `DOCTYPE`. Arguments are quoted unless `raw`; a block nests others. */
  $declare(keyword: string, ...args: (XmlText | XmlBlock<XmlBuilder<Name>>)[]): void;
  $cdata(text: XmlText): void;
}

// This must be an interface. TypeScript drops a type literal from the recursive type that a block is given.
interface AnyElement<Name extends string> {
  readonly [name: string]: ElementWriter<XmlBuilder<Name>>;
}

/**
 * Writes XML: any method whose name does not start with `$` is an element of that name. Under
 * `noUncheckedIndexedAccess`, list the names that are not those of feeds: `XmlBuilder<"order" | "sku">`.
 *
 * @example
 * xml.item({ id: 7 }, () => {
 *   xml.title("Tom & Jerry");
 *   xml["dc:creator"]("Ann");
 * });
 */
export type XmlBuilder<Name extends string = never> = XmlMethods<Name> & {
  readonly [Element in CommonXmlName]: ElementWriter<XmlBuilder<Name>>;
} & { readonly [Element in Name]: ElementWriter<XmlBuilder<Name>> } & AnyElement<Name>;
