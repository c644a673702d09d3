import { isWritten } from "../../escaping/html/trust.ts";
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
import { ENTRY_FIELDS, FEED_FIELDS, type Feed, type FeedDate, type FeedEntry } from "./feed.ts";
import { Fields } from "./fields.ts";
import { authorsOf, categoriesOf, type Described, enclosureOf, htmlOf } from "./parts.ts";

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
export const atomFeed: FeedWriter<Feed & { readonly updated: FeedDate }, FeedEntry> = (
  xml: XmlBuilder,
  head: Feed,
  records: FeedSource<unknown>,
  toEntry?: ToEntry<unknown, FeedEntry>,
) => {
  startFeed("atomFeed", xml, records, toEntry);
  const feed = new Fields(head, FEED_FIELDS, () => "atomFeed");
  const link = feed.url("link", undefined) ?? feed.lacks("a link");
  const needsAuthors = authorsOf(feed, link).length === 0;
  return xml.feed({ xmlns: NAMESPACE, "xml:lang": feed.text("language"), ...namespacesOf(feed) }, () => {
    writeHead(xml, feed, link);
    return writeEntries(xml, records, toEntry, (values, index) => {
      const entry = new Fields(values, ENTRY_FIELDS, () => entryName("atomFeed", values, index));
      if (needsAuthors && authorsOf(entry, link).length === 0)
        entry.lacks("an author, since the feed has none");
      xml.entry(() => writeEntry(xml, entry, link));
    });
  });
};

function writeHead(xml: XmlBuilder, feed: Fields<Feed>, link: string): void {
  const self = feed.url("self", link);
  xml.id(toUri(feed.text("id") ?? self ?? link, link));
  xml.title(feed.text("title") ?? feed.lacks("a title"));
  writeOptional(xml, "subtitle", feed.text("description"));
  xml.updated(isoTime(feed.date("updated") ?? feed.lacks("an updated date")));
  xml.link({ rel: "alternate", type: "text/html", href: link });
  if (self) xml.link({ rel: "self", type: "application/atom+xml", href: self });
  writeCredits(xml, feed, link);
  writeOptional(xml, "rights", feed.text("copyright"));
  writeOptional(xml, "logo", feed.url("image", link));
  writeExtension(xml, feed);
}

function writeEntry(xml: XmlBuilder, entry: Fields<FeedEntry>, base: string): void {
  const link = entry.url("link", base);
  const published = entry.date("published");
  const enclosure = enclosureOf(entry, base);
  if (!link && !entry.has("content")) entry.lacks("a link or content");

  xml.id(toUri(entry.text("id") ?? link ?? entry.lacks("an id or a link"), base));
  xml.title(entry.text("title") ?? entry.lacks("a title"));
  if (link) xml.link({ rel: "alternate", type: "text/html", href: link });
  if (published) xml.published(isoTime(published));
  xml.updated(isoTime(entry.date("updated") ?? published ?? entry.lacks("an updated or a published date")));
  writeCredits(xml, entry, base);
  if (enclosure)
    xml.link({ rel: "enclosure", type: enclosure.type, length: enclosure.length, href: enclosure.url });
  for (const name of ["summary", "content"] as const) {
    const value = entry.values[name];
    if (isWritten(value) || isThenable(value)) xml.$tag(name, htmlOf(entry, name), { type: "html" });
    else writeOptional(xml, name, entry.text(name));
  }
  writeExtension(xml, entry);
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
function toUri(id: string, link: string): string {
  if (/^[a-z][a-z\d+.-]*:\S+$/i.test(id)) return id;
  return `tag:${new URL(link).hostname},2005:${encodeURI(id.toWellFormed())}`;
}
