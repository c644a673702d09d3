export { ViewError } from "../errors/view-error.ts";
export { isMarkup, type Markup, raw } from "../output/markup.ts";
export { type BuilderTarget, createXml, type XmlOptions } from "./builder/create-xml.ts";
export { createXmlEvents, type XmlEventHandler } from "./builder/events.ts";
export { createHtml, type HtmlBuilder, type HtmlOptions } from "./builder/html-builder.ts";
export type { RuleOptions } from "./builder/rules.ts";
export type { ElementWriter, XmlBlock, XmlBuilder, XmlText } from "./builder/xml-builder.ts";
export { atomFeed } from "./feeds/atom.ts";
export type { FeedSource, FeedWriter, ToEntry } from "./feeds/entries.ts";
export type {
  Feed,
  FeedAuthor,
  FeedCategory,
  FeedContent,
  FeedDate,
  FeedEnclosure,
  FeedEntry,
  Optional,
} from "./feeds/feed.ts";
export { rssFeed } from "./feeds/rss.ts";
export { type SitemapEntry, type SitemapItem, type SitemapOptions, sitemap } from "./feeds/sitemap.ts";
export type { XmlAttributes } from "./serialize/attributes.ts";
export type { ToXmlInclude, ToXmlProc, ToXmlSelection } from "./to-xml/options.ts";
export { type ToXmlOptions, toXml } from "./to-xml/to-xml.ts";
