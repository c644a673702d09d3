// Written by action-view check, format 1. Run that again rather than edit this file.
import type { Post as Post_1 } from "../app/post.js";
import type { ZodError as ZodError_1 } from "zod";
import type {} from "fastify-action-view";

declare module "fastify-action-view" {
  interface Templates {
    "application/_nav": { html: object };
    "layouts/application": { html: object };
    "pages/about": { html: { name: string } };
    "pages/archive": { html: { posts: Promise<Post_1[]>; words: Promise<number> } };
    "pages/not_found": { html: object };
    "pages/sitemap": { xml: { posts: Post_1[] } };
    "posts/_body": { html: { post: Post_1 } };
    "posts/_byline": { html: { post: Post_1 } };
    "posts/_form": { html: { post: Post_1; error?: ZodError_1 | undefined } };
    "posts/_post": { html: { post: Post_1 } };
    "posts/_rule": { html: object };
    "posts/edit": { html: { post: Post_1; error?: ZodError_1 | undefined } };
    "posts/index": { html: { posts: Post_1[] }; atom: { posts: Post_1[] }; rss: { posts: Post_1[] } };
    "posts/new": { html: { post: Post_1; error?: ZodError_1 | undefined } };
    "posts/show": { html: { post: Post_1; others: Post_1[] } };
  }
}
