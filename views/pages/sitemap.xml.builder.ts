import type { View, XmlBuilder } from "fastify-action-view";
import { sitemap } from "fastify-action-view/xml";
import type { Post } from "../../app/post.ts";

export default function (xml: XmlBuilder, { posts }: { posts: Post[] }, view: View) {
  const pages = posts.map((post) => ({ loc: view.postUrl(post), lastmod: post.updatedAt }));
  sitemap(xml, {}, [view.rootUrl(), view.archiveUrl(), view.aboutUrl(), ...pages]);
}
