import { Feed } from "feed";
import { create } from "xmlbuilder2";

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
