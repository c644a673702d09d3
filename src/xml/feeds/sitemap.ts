import { ViewError } from "../../errors/view-error.ts";
import { isoTime } from "../../support/time.ts";
import { xmlDocumentOf } from "../builder/builder.ts";
import type { XmlBlock, XmlBuilder } from "../builder/xml-builder.ts";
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
import type { Extensible, FeedDate, Optional } from "./feed.ts";
import { Fields } from "./fields.ts";

const NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";
const FREQUENCIES = ["always", "hourly", "daily", "weekly", "monthly", "yearly", "never"] as const;

/** Search engines refuse a sitemap, or an index, that has more. */
const MOST_ENTRIES = 50_000;
const MOST_BYTES = 50 * 1024 * 1024;
/** Room for the XML declaration and the last end tag, which are not counted. */
const SPARE_BYTES = 100;

/**
 * The options of `sitemap`.
 *
 * @example
 * sitemap(xml, { base: "https://example.com", index: true }, ["/sitemap-1.xml", "/sitemap-2.xml"]);
 */
export interface SitemapOptions extends Pick<Extensible, "namespaces"> {
  /** What relative URLs are relative to. */
  readonly base?: string | URL | undefined;
  /** Whether the entries are other sitemaps. Those have only `loc` and `lastmod`. */
  readonly index?: boolean | undefined;
}

/**
 * A page in a sitemap.
 *
 * @example
 * const page: SitemapEntry = { loc: "/about", lastmod: "2024-03-05", priority: 0.8 };
 */
export interface SitemapEntry {
  readonly loc: string | URL;
  readonly lastmod?: Optional<FeedDate>;
  readonly changefreq?: Optional<(typeof FREQUENCIES)[number]>;
  /** From 0 to 1. */
  readonly priority?: Optional<number>;
  /** Writes more elements, at the end of the entry. */
  readonly extend?: XmlBlock | undefined;
}

/**
 * An entry of a sitemap, or just its address.
 *
 * @example
 * const items: SitemapItem[] = ["/", { loc: "/about", lastmod: "2024-03-05" }];
 */
export type SitemapItem = SitemapEntry | string | URL;

const INDEX_FIELDS = ["loc", "lastmod", "extend"] as const;
const PAGE_FIELDS = [...INDEX_FIELDS, "changefreq", "priority"] as const;

/**
 * Writes a sitemap, or an index of sitemaps. The entries go through `$each`, so they may be an async
 * iterable, and stream.
 *
 * @example
 * sitemap(xml, { base: "https://example.com" }, posts, (post) => ({ loc: `/posts/${post.id}` }));
 */
export const sitemap: FeedWriter<SitemapOptions, SitemapItem> = (
  xml: XmlBuilder,
  options: SitemapOptions,
  records: FeedSource<unknown>,
  toEntry?: ToEntry<unknown, SitemapItem>,
) => {
  startFeed("sitemap", xml, records, toEntry);
  const head = new Fields(options, ["base", "index", "namespaces"], () => "sitemap");
  const base = head.url("base", undefined);
  const { index } = options;
  const { serializer } = xmlDocumentOf(xml, "The first argument of sitemap");
  let bytes = SPARE_BYTES;
  serializer.tally = {
    add(text) {
      bytes += Buffer.byteLength(text);
      if (bytes <= MOST_BYTES) return;
      // End tags are still written while the error unwinds, and must not raise it again.
      bytes = Number.NEGATIVE_INFINITY;
      throw tooMuch("be at most 50 MB");
    },
  };
  return xml.$tag(index ? "sitemapindex" : "urlset", { xmlns: NAMESPACE, ...namespacesOf(head) }, () =>
    writeEntries(xml, records, toEntry, (given, at) => {
      if (at >= MOST_ENTRIES) throw tooMuch(`have at most ${MOST_ENTRIES} entries`);
      const values: SitemapEntry = typeof given === "string" || given instanceof URL ? { loc: given } : given;
      const entry = new Fields(values, index ? INDEX_FIELDS : PAGE_FIELDS, () =>
        entryName("sitemap", values, at),
      );
      xml.$tag(index ? "sitemap" : "url", () => writeEntry(xml, entry, base));
    }),
  );
};

function writeEntry(xml: XmlBuilder, entry: Fields<SitemapEntry>, base: string | undefined): void {
  const { changefreq } = entry.values;
  const lastmod = entry.time("lastmod");
  const priority = entry.text("priority");
  if (changefreq && !FREQUENCIES.includes(changefreq)) {
    throw entry.wrong("changefreq", `one of ${FREQUENCIES.join(", ")}`);
  }
  if (priority && !/^(?:0(?:\.\d+)?|1(?:\.0+)?)$/.test(priority))
    throw entry.wrong("priority", "from 0 to 1");

  xml.loc(entry.url("loc", base) ?? entry.lacks("a loc"));
  // A date that was given without a time is written without one.
  if (lastmod) xml.lastmod(isoTime(lastmod.date).slice(0, lastmod.kind === "day" ? 10 : undefined));
  writeOptional(xml, "changefreq", entry.text("changefreq"));
  writeOptional(xml, "priority", priority);
  writeExtension(xml, entry);
}

function tooMuch(limit: string): ViewError {
  return new ViewError(
    "AV_LIMIT",
    `A sitemap may ${limit}. Split it, and list the parts in one with index: true.`,
  );
}
