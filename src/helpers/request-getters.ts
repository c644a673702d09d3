import { frameOf } from "../rendering/base-view.ts";
import { type Flash, requestOf } from "../rendering/view-request.ts";
import type { View } from "./view.ts";

/** The helpers that are values from the request. */
export interface RequestGetters {
  /**
   * The messages that @fastify/flash has kept for this visitor, by type. They show once.
   *
   * @example
   * <% if (flash.notice) { %><p role="status"><%= flash.notice %></p><% } %>
   */
  readonly flash: Flash;
  /**
   * The last part of the controller's folder: `posts` for `admin/posts`. In a plain route, the folder
   * is the `controller` option, or that of the template.
   *
   * @example
   * <body class="<%= controllerName %>">
   */
  readonly controllerName: string | undefined;
  /**
   * The name of the action that renders, if one does.
   *
   * @example
   * <% if (actionName === "edit") { %>…<% } %>
   */
  readonly actionName: string | undefined;
}

export const REQUEST_GETTERS: RequestGetters & ThisType<View> = {
  get flash(): Flash {
    return requestOf(frameOf(this).render).flash;
  },
  get controllerName(): string | undefined {
    // The folders are in every cache key already.
    return frameOf(this).render.finder.prefixes[0]?.split("/").at(-1);
  },
  get actionName(): string | undefined {
    return requestOf(frameOf(this).render).actionName;
  },
};
