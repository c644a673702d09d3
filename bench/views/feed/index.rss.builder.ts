import type { XmlBuilder } from "fastify-action-view";
import type { Channel } from "../../feed-peers.ts";

export default function (xml: XmlBuilder, { channel }: { channel: Channel }) {
  xml.$instruct();
  xml.rss({ version: "2.0" }, () => {
    xml.channel(() => {
      xml.title(channel.title);
      xml.link(channel.link);
      xml.description(channel.description);
      for (const item of channel.items) {
        xml.item(() => {
          xml.title(item.title);
          xml.link(item.link);
          xml.guid(item.id, { isPermaLink: false });
          xml.pubDate(item.date.toUTCString());
          xml.description(item.description);
        });
      }
    });
  });
}
