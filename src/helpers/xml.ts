import { BaseView, frameOf } from "../rendering/base-view.ts";
import { inflectorOf } from "../support/inflection.ts";
import type { XmlBlock } from "../xml/builder/xml-builder.ts";
import { type ToXmlOptions, writeXml } from "../xml/to-xml/to-xml.ts";
import { settingOf } from "./settings.ts";
import type { View } from "./view.ts";

export { atomFeed } from "../xml/feeds/atom.ts";
export { rssFeed } from "../xml/feeds/rss.ts";
export { sitemap } from "../xml/feeds/sitemap.ts";

/**
 * Turns an object or an array into an XML document. The `inflections` option helps to name the items of arrays.
 *
 * @example
 * <%= toXml({ id: 1, authorName: "Ann" }, { root: "topic" }) %>
 */
export function toXml(this: unknown, value: unknown, options: ToXmlOptions = {}, block?: XmlBlock): string {
  const render = this instanceof BaseView ? frameOf(this as unknown as View).render : undefined;
  return writeXml(value, options, block, inflectorOf(render && settingOf(render, "inflections")));
}
