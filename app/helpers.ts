import type { HelperMethods, View } from "fastify-action-view";
import type { Post } from "./post.ts";

const WORDS_A_MINUTE = 200;

export const helpers = {
  siteName: "Field Notes",

  readingTime(this: View, post: Post): string {
    return `${this.pluralize(Math.ceil(post.words / WORDS_A_MINUTE), "minute")} to read`;
  },
};

declare module "fastify-action-view" {
  interface View extends HelperMethods<typeof helpers> {}
}
