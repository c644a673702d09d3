import type { FastifyReply, FastifyRequest } from "fastify";
import type { RenderOptions } from "../engine/render-options.ts";
import type { Views } from "../engine/views.ts";
import type { ReplyRenderOptions } from "./render-reply.ts";

/**
 * The data that every render on a reply gets. Augment it to give those values types.
 *
 * @example
 * declare module "fastify-action-view" {
 *   interface ReplyLocals { user?: User }
 * }
 */
export interface ReplyLocals {
  [name: string]: unknown;
}

declare module "fastify" {
  interface FastifyInstance {
    /** The view engine of this scope. */
    readonly views: Views;
  }

  interface FastifyReply {
    /** Data for every render on this reply. The assigns of a render win over it. */
    locals: ReplyLocals;
    /** Renders a template and sends it. Return the result from the handler. */
    render(name: string, assigns?: object, options?: ReplyRenderOptions): this;
    /** Renders a template with this reply's locals, and sends nothing. */
    renderToString(name: string, assigns?: object, options?: RenderOptions): Promise<string>;
  }
}

declare module "../handlers/view.ts" {
  interface View {
    /** The request that this render answers, if any. */
    readonly request: FastifyRequest | undefined;
    readonly reply: FastifyReply | undefined;
  }
}
