import { Feed } from "feed";
import { create } from "xmlbuilder2";
import { escapeXmlText as x } from "../src/escaping/escape.ts";

export interface Channel {
  title: string;
  link: string;
  description: string;
  items: { title: string; link: string; id: string; date: Date; description: string }[];
}

export function withXmlbuilder2({ title, link, description, items }: Channel): string {
  const document = create({ version: "1.0", encoding: "UTF-8" });
  const channel = document.ele("rss", { version: "2.0" }).ele("channel");
  channel.ele("title").txt(title).up().ele("link").txt(link).up().ele("description").txt(description);
  for (const item of items) {
    const element = channel.ele("item");
    element.ele("title").txt(item.title);
    element.ele("link").txt(item.link);
    element.ele("guid", { isPermaLink: "false" }).txt(item.id);
    element.ele("pubDate").txt(item.date.toUTCString());
    element.ele("description").txt(item.description);
  }
  return document.end();
}

export function withFeed({ title, link, description, items }: Channel): string {
  const feed = new Feed({ id: link, title, link, description, copyright: "" });
  for (const item of items) feed.addItem({ ...item, guid: item.id });
  return feed.rss2();
}

/** The limit for anything that gives one string: concatenation, and the engine's own escaping. */
export function feedByHand({ title, link, description, items }: Channel): string {
  let xml = `<rss version="2.0"><channel><title>${x(title)}</title><link>${x(link)}</link><description>${x(description)}</description>`;
  for (const item of items) {
    xml += `<item><title>${x(item.title)}</title><link>${x(item.link)}</link><guid isPermaLink="false">${x(item.id)}</guid><pubDate>${item.date.toUTCString()}</pubDate><description>${x(item.description)}</description></item>`;
  }
  return `${xml}</channel></rss>`;
}
