import { join } from "node:path";
import { onTestFinished } from "vitest";
import { builtPackage } from "../../support/built-package.ts";
import { install } from "../cli/installed.ts";
import { startEditor } from "./editor.ts";

export const PAGE = "views/posts/show.html.erb";
export const CARD = "views/posts/_card.html.erb";
export const HEAD = '<% import type { Post } from "../../app/post.ts" %>\n<%# locals: (post: Post) %>\n';

export const APP = {
  "app/post.ts": `export interface Post {
  id: number;
  /** What the post is called. */
  title: string;
  tags: string[];
}
export function formatPrice(cents: number): string { return String(cents); }
`,
  "app/shared.ts": `import type {} from "fastify-action-view";
declare module "fastify-action-view" {
  interface SharedAssigns { /** Who is signed in. */ currentUser: { name: string } }
  interface RouteHelpers { postPath(post: { id: number }): string }
}
`,
  "layouts/application.html.erb": '<title><%= yield("title") %></title><%= yield %>',
  [PAGE]: `${HEAD}<%= render("card", { post }) %>`,
  [CARD]: `${HEAD.replace("Post)", "Post, compact = false)")}<%= post.title %><%= JSON.stringify({ post }) %>`,
  "views/posts/index.html.erb": `${HEAD}<%= render({ partial: "card", collection: [post], as: "post" }) %>
<%= render("posts/card", { post: post, compact: true }) %>`,
  "views/ui/_panel.html.erb": "<%# locals: (heading?: Slot, wide = false) %><%= capture(heading) %>",
  "views/search/_results.html.erb": '<%= fragment("results", () => { %>…<% }) %>',
};

export const cli = () => join(builtPackage(), "dist/cli/main.js");

/** An installed app, with an editor open on it until the test ends. */
export async function editApp(files, { args = [], ...options } = {}) {
  const app = install(files, options);
  const editor = await startEditor(cli(), app.dir, args);
  onTestFinished(() => editor.stop());
  return { ...app, editor };
}
