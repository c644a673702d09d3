import type { View, XmlBuilder } from "fastify-action-view";
import { rssFeed } from "fastify-action-view/xml";
import { entryOf, feedOf } from "../../app/feed.ts";
import type { Post } from "../../app/post.ts";

export default function (xml: XmlBuilder, { posts }: { posts: Post[] }, view: View) {
  rssFeed(xml, feedOf(view, posts), posts, (post) => entryOf(view, post));
}
