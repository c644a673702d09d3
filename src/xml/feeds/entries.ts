import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isAsyncIterable, isIterable, isThenable } from "../../support/guards.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { xmlDocumentOf } from "../builder/builder.ts";
import { isAsyncFunction } from "../builder/document.ts";
import type { XmlBuilder } from "../builder/xml-builder.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";
import type { Extensible } from "./feed.ts";
import type { Fields } from "./fields.ts";

/**
 * The entries of a feed or a sitemap, or the records that they are made from.
 *
 * @example
 * const posts: FeedSource<Post> = await loadPosts();
 */
export type FeedSource<Item> = Iterable<Item> | AsyncIterable<Item>;

/**
 * Writes a document from entries, or from records and a function that makes an entry of each.
 *
 * @example
 * const write: FeedWriter<Feed, FeedEntry> = rssFeed;
 */
export interface FeedWriter<Head, Entry> {
  (xml: XmlBuilder, head: Head, entries: FeedSource<Entry>): Promise<void> | undefined;
  <Item>(
    xml: XmlBuilder,
    head: Head,
    records: FeedSource<Item>,
    toEntry: ToEntry<Item, Entry>,
  ): Promise<void> | undefined;
}

/**
 * Makes the entry of a feed or a sitemap from a record.
 *
 * @example
 * const toEntry: ToEntry<Post, FeedEntry> = (post) => ({ title: post.title, link: post.url });
 */
export type ToEntry<Item, Entry> = (record: Item, index: number) => Entry | PromiseLike<Entry>;

/** Checks what a feed builder was given, and writes the XML declaration unless the caller has begun. */
export function startFeed(builder: string, xml: XmlBuilder, records: unknown, toEntry: unknown): void {
  const document = xmlDocumentOf(xml, `The first argument of ${builder}`);
  if (!isIterable(records) && !isAsyncIterable(records)) {
    throw invalidArgument(
      `${builder} needs an array, an iterable or an async iterable of entries, but got ${describe(records)}.`,
    );
  }
  if (toEntry !== undefined && typeof toEntry !== "function") {
    throw invalidArgument(`${builder} takes a function after its records, but got ${describe(toEntry)}.`);
  }
  if (document.serializer.atStart) xml.$instruct();
}

export function writeEntries<Entry>(
  xml: XmlBuilder,
  records: FeedSource<unknown>,
  toEntry: ToEntry<unknown, Entry> = (record) => record as Entry,
  write: (entry: Entry, index: number) => void,
): Promise<void> | undefined {
  const writeLater = async (entry: Entry | PromiseLike<Entry>, index: number): Promise<void> =>
    write(await entry, index);
  if (isAsyncFunction(toEntry)) {
    return xml.$each(records, async (record, index) => writeLater(toEntry(record, index), index));
  }
  return xml.$each(records, (record, index) => {
    const entry = toEntry(record, index);
    if (isThenable(entry)) xml.$ns(null, async () => writeLater(entry, index));
    else write(entry, index);
  });
}

/** Names an entry in an error message, by its number and by a field that a person would recognize. */
export function entryName(builder: string, entry: unknown, index: number): string {
  const { title, loc, link, id } = (entry ?? {}) as Record<string, unknown>;
  const label = title || loc || link || id;
  return `${builder}'s entry ${index + 1}${label ? ` (${describe(label)})` : ""}`;
}

export function namespacesOf(
  head: Fields<Pick<Extensible, "namespaces">>,
  own: Readonly<Record<string, string>> = {},
): XmlAttributes {
  const { namespaces = {} } = head.values;
  if (!isPlainObject(namespaces)) throw head.wrong("namespaces", "an object of URIs by prefix");
  const all = Object.entries({ ...own, ...namespaces });
  return Object.fromEntries(all.map(([prefix, uri]) => [`xmlns:${prefix}`, uri]));
}

export function writeOptional(xml: XmlBuilder, name: string, text: string | undefined): void {
  if (text !== undefined) xml.$tag(name, text);
}

export function writeExtension(xml: XmlBuilder, owner: Fields<Pick<Extensible, "extend">>): void {
  const extend = owner.block("extend");
  if (extend) xml.$ns(null, extend);
}
