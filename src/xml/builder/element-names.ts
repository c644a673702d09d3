// Under noUncheckedIndexedAccess, only a name that a type spells out is known to be there.

/** The elements of RSS, Atom and sitemaps. */
// biome-ignore format: one name a line would fill pages
export type CommonXmlName =
  | "author" | "category" | "changefreq" | "channel" | "comments" | "content"
  | "content:encoded" | "contributor" | "copyright" | "dc:creator" | "description" | "docs"
  | "email" | "enclosure" | "entry" | "feed" | "generator" | "guid" | "icon" | "id" | "image" | "item"
  | "atom:link" | "language" | "lastBuildDate" | "lastmod" | "link" | "loc" | "logo"
  | "managingEditor" | "name" | "priority" | "pubDate" | "published" | "rights" | "rss"
  | "sitemap" | "sitemapindex" | "source" | "subtitle" | "summary" | "title" | "ttl" | "updated"
  | "uri" | "url" | "urlset" | "webMaster";

export type { HtmlName, VoidHtmlName } from "../../escaping/html/elements.ts";
