import { setTimeout } from "node:timers/promises";
import { ApplicationController } from "./application-controller.ts";

export class PagesController extends ApplicationController {
  /** The data is slow on purpose, and is not awaited here: the page streams around it. */
  archive() {
    const posts = this.posts.all();
    const words = posts.reduce((sum, post) => sum + post.words, 0);
    this.render(
      "archive",
      { posts: setTimeout(900, posts), words: setTimeout(400, words) },
      { stream: true },
    );
  }

  sitemap() {
    return { posts: this.posts.all() };
  }
}
