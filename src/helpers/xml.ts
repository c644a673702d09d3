export { atomFeed } from "../xml/feeds/atom.ts";
export { rssFeed } from "../xml/feeds/rss.ts";
export { sitemap } from "../xml/feeds/sitemap.ts";
export { toXml } from "../xml/to-xml/to-xml.ts";
