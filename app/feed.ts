import type { View } from "fastify-action-view";
import type { Feed, FeedEntry } from "fastify-action-view/xml";
import type { Post } from "./post.ts";

/** What the RSS and Atom feeds both say about themselves. */
export function feedOf(view: View, posts: readonly Post[]): Feed & { description: string; updated: Date } {
  return {
    title: view.siteName,
    description: "Notes on building pages and feeds",
    author: view.siteName,
    link: view.rootUrl(),
    self: view.postsUrl({ format: view.format }),
    updated: new Date(Math.max(0, ...posts.map(({ updatedAt }) => updatedAt.getTime()))),
  };
}

export function entryOf(view: View, post: Post): FeedEntry {
  return {
    title: post.title,
    link: view.postUrl(post),
    published: post.publishedAt,
    updated: post.updatedAt,
    content: view.render({ partial: "posts/body", locals: { post }, formats: "html" }),
  };
}
