import type { Markup } from "../../output/markup.ts";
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
import { ENTRY_FIELDS, FEED_FIELDS, type Feed, type FeedEntry } from "./feed.ts";
import { Fields } from "./fields.ts";
import { authorsOf, categoriesOf, type Described, enclosureOf, htmlOf, plainTextOf } from "./parts.ts";
import { toUri } from "./uri.ts";

const NAMESPACES = {
  atom: "http://www.w3.org/2005/Atom",
  content: "http://purl.org/rss/1.0/modules/content/",
  dc: "http://purl.org/dc/elements/1.1/",
};

/**
 * Writes an RSS 2.0 feed. The entries go through `$each`, so they may be an async iterable, and stream.
 *
 * @example
 * rssFeed(xml, { title: "Notes", link: "https://example.com/", description: "News" }, posts, (post) => ({
 *   title: post.title,
 *   link: `/posts/${post.id}`,
 *   published: post.createdAt,
 * }));
 */
export const rssFeed: FeedWriter<Feed & { readonly description: string | Markup }, FeedEntry> = (
  xml: XmlBuilder,
  head: Feed,
  records: FeedSource<unknown>,
  toEntry?: ToEntry<unknown, FeedEntry>,
) => {
  startFeed("rssFeed", xml, records, toEntry);
  const feed = new Fields(head, FEED_FIELDS, () => "rssFeed");
  const link = feed.href("link", undefined) ?? feed.lacks("a link");
  return xml.rss({ version: "2.0", ...namespacesOf(feed, NAMESPACES) }, () =>
    xml.channel(() => {
      writeHead(xml, feed, link);
      return writeEntries(xml, records, toEntry, (values, index) => {
        const entry = new Fields(values, ENTRY_FIELDS, () => entryName("rssFeed", values, index));
        xml.item(() => writeItem(xml, entry, link));
      });
    }),
  );
};

function writeHead(xml: XmlBuilder, feed: Fields<Feed>, link: string): void {
  const title = plainTextOf(feed, "title") ?? feed.lacks("a title");
  const self = feed.url("self", link);
  const image = feed.url("image", link);
  xml.title(title);
  xml.link(toUri(link));
  xml.description(plainTextOf(feed, "description") || feed.lacks("a description"));
  if (self) xml["atom:link"]({ href: self, rel: "self", type: "application/rss+xml" });
  writeOptional(xml, "language", feed.text("language"));
  writeOptional(xml, "copyright", plainTextOf(feed, "copyright"));
  writeOptional(xml, "lastBuildDate", feed.date("updated")?.toUTCString());
  writeCredits(xml, feed, link, "managingEditor");
  if (image) {
    xml.image(() => {
      xml.url(image);
      xml.title(title);
      xml.link(toUri(link));
    });
  }
  writeExtension(xml, feed);
}

function writeItem(xml: XmlBuilder, entry: Fields<FeedEntry>, base: string): void {
  const title = plainTextOf(entry, "title");
  const link = entry.url("link", base);
  const id = entry.text("id") ?? entry.href("link", base) ?? enclosureHref(entry, base);
  const [published, updated] = [entry.date("published"), entry.date("updated")];
  const [description, content] = (["summary", "content"] as const).filter((name) => entry.has(name));
  const enclosure = enclosureOf(entry, base);
  if (title === undefined && !description) entry.lacks("a title, a summary or content");

  writeOptional(xml, "title", title);
  writeOptional(xml, "link", link);
  if (id !== undefined) xml.guid(id, { isPermaLink: id === link });
  writeOptional(xml, "pubDate", (published ?? updated)?.toUTCString());
  if (published && updated) xml.$tag("atom:updated", isoTime(updated));
  if (description) xml.description(htmlOf(entry, description));
  if (content) xml["content:encoded"](htmlOf(entry, content));
  writeCredits(xml, entry, base, "author");
  // RSS requires a length, and its readers take 0 for an unknown one.
  if (enclosure) xml.enclosure({ ...enclosure, length: enclosure.length ?? 0 });
  writeExtension(xml, entry);
}

/** Podcast apps know an episode that has no guid by the URL of its file, so that URL keeps its identity. */
function enclosureHref(entry: Fields<FeedEntry>, base: string): string | undefined {
  const { enclosure } = entry.values;
  return enclosure
    ? entry.part("enclosure", enclosure, ["url", "type", "length"]).href("url", base)
    : undefined;
}

/**
 * RSS allows one author, who must have an email address. Any others need Dublin Core's element, and the RSS
 * Profile asks for one element or the other, never both.
 */
function writeCredits(xml: XmlBuilder, owner: Described, base: string, element: string): void {
  const authors = authorsOf(owner, base);
  for (const { name, email } of authors) {
    if (email && authors.length === 1) xml.$tag(element, `${email} (${name})`);
    else xml["dc:creator"](name);
  }
  for (const { term, scheme } of categoriesOf(owner)) xml.category(term, { domain: scheme });
}
