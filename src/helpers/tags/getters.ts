import type { View } from "../view.ts";
import { type TagBuilder, tagBuilderOf } from "./tag-builder.ts";

/** The helpers that are values and not functions. They need their view, so they are getters. */
export interface MarkupGetters {
  /**
   * Writes any element: a method's name is the element's, with dashes between its words.
   *
   * @example
   * <%= tag.span(post.state, { class: "badge" }) %>
   * <%= tag.turboFrame({ id: "cart" }, () => { %>…<% }) %>
   * <input <%= tag.attributes({ type: "text", disabled }) %>>
   */
  readonly tag: TagBuilder;
}

export const MARKUP_GETTERS: MarkupGetters & ThisType<View> = {
  get tag(): TagBuilder {
    return tagBuilderOf(this);
  },
};
