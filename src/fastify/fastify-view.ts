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
import { checkOptions } from "../errors/check-options.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { Template } from "../lookup/template.ts";
import { isSource } from "../output/close-source.ts";
import { type Page, renderPage } from "../rendering/page.ts";
import { followApps, followHandlers, REPLY } from "./patches/pass-reply-to-view.ts";
import { FastifyExchange } from "./reply/exchange.ts";
import { forErrorHandler, withPublicMessage } from "./reply/public-error.ts";
import { readHeader } from "./reply/render-reply.ts";
import { closeSourcesAtEnd, isOver } from "./reply/response-end.ts";
import { readViewName } from "./view-name.ts";

// @fastify/view declares only its own `layout` option, as a string. These overloads take those of a render.
declare module "fastify" {
  interface FastifyReply {
    view(page: string, data: object, options: RenderOptions): FastifyReply;
    viewAsync(page: string, data: object, options: RenderOptions): Promise<string>;
  }

  interface FastifyInstance {
    view(page: string, data: object, options: RenderOptions): Promise<string>;
  }
}

// An app is usually made before `viewOptions` is called.
followApps();

type Data = { [REPLY]?: FastifyReply };

/** Options for @fastify/view. Spread them to add others, such as `defaultContext`. */
export interface FastifyViewOptions {
  readonly engine: { readonly liquid: object };
  readonly root: string;
}

/**
 * Lets @fastify/view render with an engine. Its list of engines is closed, so this one takes the
 * `liquid` slot, which leaves finding the file to the engine. A `layout` is the default for every page.
 *
 * @example
 * await app.register(fastifyView, { ...viewOptions(await createViews()), defaultContext: { site: "Blog" } });
 * app.get("/", (_request, reply) => reply.viewAsync("posts/index", { posts }));
 */
export function viewOptions(views: Views, defaults: Pick<RenderOptions, "layout"> = {}): FastifyViewOptions {
  checkOptions(defaults, ["layout"], "viewOptions");
  checkRenderOptions(defaults, RENDER_OPTION_NAMES, "viewOptions");
  const engine = Engine.of(views);
  followHandlers();
  const liquid = {
    async renderFile(path: string, data: Data, options: RenderOptions = {}): Promise<string> {
      const reply = data[REPLY];
      try {
        return await renderView(engine, path, data, options, defaults.layout);
      } catch (error) {
        throw reply ? forErrorHandler(error, reply) : withPublicMessage(error);
      } finally {
        if (reply) closeSourcesAtEnd(reply, [data]);
      }
    },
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
  defaultLayout: RenderOptions["layout"],
): Promise<string> {
  acceptAssigns(data);
  checkRenderOptions(given, RENDER_OPTION_NAMES, "reply.view");
  await engine.refresh();
  // @fastify/view adds ".liquid" to a name without an ending. Any other ending is the caller's.
  const name = readViewName(engine, path.replace(/\.liquid$/, ""));
  const { layout, outside } = readLayout(engine, given.layout ?? defaultLayout);
  const options = { format: name.format, locale: name.locale, variant: name.variant, ...given, layout };
  const exchange = reply && new FastifyExchange(reply);
  const page = planPage(engine, {
    subject: name.path,
    data: [data],
    options,
    exchange,
    readHeader: exchange && readHeader,
  });
  if (reply && Object.values(data).some(isSource)) abortIfClientLeaves(reply, page);
  const { text } = await renderPage(
    outside?.source.format === page.render.format ? { ...page, layout: outside } : page,
  );
  const type = engine.loader.formats.contentTypeOf(page.render.format);
  if (type && reply && !reply.hasHeader("content-type")) reply.header("content-type", type);
  return text;
}

/** Under @fastify/view a layout is a file anywhere among the views, and its name may have endings. */
function readLayout(
  engine: Engine,
  written: RenderOptions["layout"],
): { layout: RenderOptions["layout"]; outside?: Template } {
  if (!written) return { layout: written };
  const { catalog } = engine.lookup;
  if (catalog.all(`layouts/${written}`).length > 0) return { layout: written };
  const path = readViewName(engine, written).path.replace(/^\//, "");
  const isAmongLayouts = path.startsWith("layouts/") || catalog.all(`layouts/${path}`).length > 0;
  const [outside] = isAmongLayouts ? [] : catalog.all(path);
  return outside ? { layout: false, outside } : { layout: path };
}

/** A stream in the data may never end. A page without one renders to its end, since its text may be meant for a mail. */
function abortIfClientLeaves(reply: FastifyReply, { render }: Page): void {
  const leave = (): void => {
    if (reply.sent) return;
    render.backpressure.abort();
    closeSourcesAtEnd(reply, [render.assigns]);
  };
  if (isOver(reply)) leave();
  else reply.raw.prependOnceListener("close", leave);
}
