import type { RenderOptions } from "../../engine/render-options.ts";
import type { UrlTarget } from "../../urls/url-for.ts";
import type { ReplyRenderOptions } from "../reply/render-reply.ts";
import type { Status } from "../reply/status.ts";

/**
 * What every kind of response takes.
 *
 * @example
 * this.renderJson(post, { status: "created", location: post });
 */
export interface ResponseOptions {
  readonly status?: Status | undefined;
  readonly contentType?: string | undefined;
  /** The `Location` header: a path, or whatever `urlFor` takes. */
  readonly location?: UrlTarget | undefined;
}

export const RESPONSE_OPTION_NAMES: readonly string[] = ["status", "contentType", "location"];

/**
 * How a controller renders a template and sends it.
 *
 * @example
 * this.render("new", { post }, { status: 422, layout: "plain" });
 */
export interface ControllerRenderOptions
  extends ResponseOptions,
    Omit<RenderOptions, "controller">,
    Pick<ReplyRenderOptions, "stream" | "onError"> {}

export type { RedirectOptions } from "../reply/redirect.ts";

/**
 * What `respondTo` does for each format. A function may respond or return assigns, as an action
 * does, and `true` renders the action's template. `any` takes every other request.
 *
 * @example
 * const formats: FormatHandlers = { html: true, json: () => this.renderJson(posts) };
 */
export type FormatHandlers = Readonly<Record<string, true | (() => unknown)>>;
