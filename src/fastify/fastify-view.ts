import { subscribe } from "node:diagnostics_channel";
import { sep } from "node:path";
import type { FastifyReply } from "fastify";
import { Engine } from "../engine/engine.ts";
import { planPage } from "../engine/plan-page.ts";
import {
  acceptAssigns,
  checkRenderOptions,
  RENDER_OPTION_NAMES,
  type RenderOptions,
} from "../engine/render-options.ts";
import type { Views } from "../engine/views.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { parseName } from "../lookup/file-name.ts";
import { renderPage } from "../rendering/page.ts";
import { forErrorHandler } from "./public-error.ts";

/** @fastify/view keeps the reply from its engine, but hands over all of `reply.locals`. */
const REPLY = Symbol("fastify-action-view.reply");

type Data = { [REPLY]?: FastifyReply };

/** Options for @fastify/view. Spread them to add others, such as `defaultContext`. */
export interface FastifyViewOptions {
  readonly engine: { readonly liquid: object };
  readonly root: string;
}

/**
 * Lets @fastify/view render with an engine. Its list of engines is closed, so this one takes the
 * `liquid` slot, which leaves finding the file to the engine.
 *
 * @example
 * await app.register(fastifyView, { ...viewOptions(await createViews()), defaultContext: { site: "Blog" } });
 * app.get("/", (_request, reply) => reply.viewAsync("posts/index", { posts }));
 */
export function viewOptions(views: Views): FastifyViewOptions {
  const engine = Engine.of(views);
  followReplies();
  const liquid = {
    renderFile: (path: string, data: Data, options: RenderOptions = {}) =>
      renderView(engine, path, data, options).catch((error: unknown) => {
        throw data[REPLY] ? forErrorHandler(error, data[REPLY]) : error;
      }),
    parse(): never {
      throw invalidArgument(
        "A template's name must be a string. To render a template's text, call views.renderInline().",
      );
    },
  };
  return { engine: { liquid }, root: "." };
}

async function renderView(
  engine: Engine,
  path: string,
  { [REPLY]: reply, ...data }: Data,
  given: RenderOptions,
): Promise<string> {
  acceptAssigns(data);
  checkRenderOptions(given, RENDER_OPTION_NAMES, "reply.view");
  await engine.refresh();
  // @fastify/view adds ".liquid" to a name without an ending. Any other ending is the caller's.
  const written = path.replaceAll(sep, "/").replace(/\.liquid$/, "");
  const name = engine.loader.identify(written)?.name ?? parseName(written, engine.loader.formats);
  const options = { format: name.format, locale: name.locale, variant: name.variant, ...given };
  const exchange = reply && { request: reply.request, reply };
  const page = planPage(engine, { subject: name.path, data: [data], options, exchange });
  const { text } = await renderPage(page);
  const type = engine.loader.formats.contentTypeOf(page.render.format);
  if (type && reply && !reply.hasHeader("content-type")) reply.header("content-type", type);
  return text;
}

let following = false;

/** Options cannot add a hook, so the reply goes into its locals when Fastify announces a handler. */
function followReplies(): void {
  if (following) return;
  following = true;
  subscribe("tracing:fastify.request.handler:start", (message) => {
    const { reply } = message as { reply: FastifyReply };
    // A copy, because an app may give every reply the same object.
    if (reply.locals && usesFastifyView(reply)) reply.locals = { ...reply.locals, [REPLY]: reply };
  });
}

function usesFastifyView({ server }: FastifyReply): boolean {
  return server.hasPlugin("@fastify/view");
}
