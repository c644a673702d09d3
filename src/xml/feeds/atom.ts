import { isThenable } from "../../support/guards.ts";
import { isoTime } from "../../support/time.ts";
import type { XmlBuilder } from "../builder/xml-builder.ts";
import {
  entryName,
  type FeedSource,
  type FeedWriter,
  namespacesOf,
  startFeed,
  type ToEntry,
  writeEntries,
  writeExtension,
  writeOptional,
} from "./entries.ts";
import {
  ENTRY_FIELDS,
  FEED_FIELDS,
  type Feed,
  type FeedDate,
  type FeedEntry,
  type Optional,
} from "./feed.ts";
import { Fields } from "./fields.ts";
import { authorsOf, categoriesOf, type Described, enclosureOf, htmlOf, isHtml } from "./parts.ts";
import { toUri } from "./uri.ts";

const NAMESPACE = "http://www.w3.org/2005/Atom";

/**
 * Writes an Atom feed. The entries go through `$each`, so they may be an async iterable, and stream.
 *
 * @example
 * atomFeed(xml, { title: "Notes", link: "https://example.com/", author: "Ann", updated }, posts, (post) => ({
 *   title: post.title,
 *   link: `/posts/${post.id}`,
 *   updated: post.updatedAt,
 * }));
 */
export const atomFeed: FeedWriter<Feed & { readonly updated: Optional<FeedDate> }, FeedEntry> = (
  xml: XmlBuilder,
  head: Feed,
  records: FeedSource<unknown>,
  toEntry?: ToEntry<unknown, FeedEntry>,
) => {
  startFeed("atomFeed", xml, records, toEntry);
  const feed = new Fields(head, FEED_FIELDS, () => "atomFeed");
  const link = feed.href("link", undefined) ?? feed.lacks("a link");
  const needsAuthors = authorsOf(feed, link).length === 0;
  return xml.feed({ xmlns: NAMESPACE, "xml:lang": feed.text("language"), ...namespacesOf(feed) }, () => {
    // A feed without entries has no entry to take a date from.
    const isEmpty = Array.isArray(records) && records.length === 0;
    const updated = feed.date("updated") ?? (isEmpty ? new Date() : feed.lacks("an updated date"));
    writeHead(xml, feed, link, updated);
    return writeEntries(xml, records, toEntry, (values, index) => {
      const entry = new Fields(values, ENTRY_FIELDS, () => entryName("atomFeed", values, index));
      if (needsAuthors && authorsOf(entry, link).length === 0)
        entry.lacks("an author, since the feed has none");
      xml.entry(() => writeEntry(xml, entry, link));
    });
  });
};

function writeHead(xml: XmlBuilder, feed: Fields<Feed>, link: string, updated: Date): void {
  const self = feed.url("self", link);
  xml.id(toId(feed.text("id") ?? feed.href("self", link) ?? link, link));
  if (!feed.has("title")) feed.lacks("a title");
  writeText(xml, "title", feed, "title");
  writeText(xml, "subtitle", feed, "description");
  xml.updated(isoTime(updated));
  xml.link({ rel: "alternate", type: "text/html", href: toUri(link) });
  if (self) xml.link({ rel: "self", type: "application/atom+xml", href: self });
  writeCredits(xml, feed, link);
  writeText(xml, "rights", feed, "copyright");
  writeOptional(xml, "logo", feed.url("image", link));
  writeExtension(xml, feed);
}

function writeEntry(xml: XmlBuilder, entry: Fields<FeedEntry>, base: string): void {
  const link = entry.url("link", base);
  const published = entry.date("published");
  const enclosure = enclosureOf(entry, base);
  if (!link && !entry.has("content")) entry.lacks("a link or content");

  xml.id(toId(entry.text("id") ?? entry.href("link", base) ?? entry.lacks("an id or a link"), base));
  if (!entry.has("title")) entry.lacks("a title");
  writeText(xml, "title", entry, "title");
  if (link) xml.link({ rel: "alternate", type: "text/html", href: link });
  if (published) xml.published(isoTime(published));
  xml.updated(isoTime(entry.date("updated") ?? published ?? entry.lacks("an updated or a published date")));
  writeCredits(xml, entry, base);
  if (enclosure)
    xml.link({ rel: "enclosure", type: enclosure.type, length: enclosure.length, href: enclosure.url });
  for (const name of ["summary", "content"] as const) {
    if (isThenable(entry.values[name])) xml.$tag(name, htmlOf(entry, name), { type: "html" });
    else writeText(xml, name, entry, name);
  }
  writeExtension(xml, entry);
}

/** Writes a text construct of RFC 4287. Markup is typed as HTML, and anything else is plain text. */
function writeText<Shape extends object>(
  xml: XmlBuilder,
  element: string,
  owner: Fields<Shape>,
  name: keyof Shape & string,
): void {
  const value: unknown = owner.values[name];
  if (isHtml(value)) xml.$tag(element, value.text, { type: "html" });
  else writeOptional(xml, element, owner.text(name));
}

function writeCredits(xml: XmlBuilder, owner: Described, base: string): void {
  for (const { name, email, url } of authorsOf(owner, base)) {
    xml.author(() => {
      xml.name(name);
      writeOptional(xml, "email", email);
      writeOptional(xml, "uri", url);
    });
  }
  for (const category of categoriesOf(owner)) xml.category({ ...category });
}

/**
 * An Atom id must be a URI. Any other id becomes a tag URI with the year that Rails uses, so that an app
 * that moves from Rails keeps its ids.
 */
function toId(id: string, link: string): string {
  if (/^[a-z][a-z\d+.-]*:\S+$/i.test(id)) return id;
  return `tag:${new URL(link).hostname},2005:${encodeURI(id.toWellFormed())}`;
}
