import type { FastifyReply } from "fastify";
import { Engine } from "../engine/engine.ts";
import type { ViewsOptions } from "../engine/options.ts";
import { checkName, type Job, planPage, type Scope } from "../engine/plan-page.ts";
import {
  acceptAssigns,
  checkRenderOptions,
  RENDER_OPTION_NAMES,
  type RenderOptions,
} from "../engine/render-options.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { toBody } from "../output/encode.ts";
import type { Markup } from "../output/markup.ts";
import { type Page, renderPage } from "../rendering/page.ts";
import { answer } from "./answer.ts";
import { forErrorHandler } from "./public-error.ts";
import { sendStream } from "./send-stream.ts";

/**
 * How to render a template and send it.
 *
 * @example
 * reply.render("posts/new", { post }, { status: 422 });
 */
export interface ReplyRenderOptions extends RenderOptions {
  readonly status?: number | undefined;
  /** By default, that of the format, unless the route has set one. */
  readonly contentType?: string | undefined;
  /** The `Location` header. */
  readonly location?: string | undefined;
  /** Whether the bytes leave as they are ready, with no `Content-Length`. */
  readonly stream?: boolean | undefined;
  /** Takes the place of the engine's `onError`. */
  readonly onError?: ViewsOptions["onError"] | undefined;
}

const REPLY_OPTION_NAMES = [...RENDER_OPTION_NAMES, "status", "contentType", "location", "stream", "onError"];

export function render(
  this: FastifyReply,
  name: string,
  assigns?: object,
  options: ReplyRenderOptions = {},
): FastifyReply {
  const engine = Engine.of(this.server.views);
  answer(this, () => {
    const job = jobFor(this, name, assigns, options);
    checkRenderOptions(options, REPLY_OPTION_NAMES, "reply.render");
    const send = () => sendJob(this, engine, job);
    const refreshing = engine.refresh();
    return refreshing ? refreshing.then(send) : send();
  });
  return this;
}

export async function renderToString(
  this: FastifyReply,
  name: string,
  assigns?: object,
  options: RenderOptions = {},
): Promise<string> {
  try {
    const job = jobFor(this, name, assigns, options);
    checkRenderOptions(options, RENDER_OPTION_NAMES, "reply.renderToString");
    return await Engine.of(this.server.views).renderJob(job);
  } catch (error) {
    throw forErrorHandler(error, this);
  }
}

/** A job that answers a request. */
export type ReplyJob = Job & { readonly options: ReplyRenderOptions };

function jobFor(
  reply: FastifyReply,
  name: string,
  assigns: object | undefined,
  options: ReplyRenderOptions,
): ReplyJob {
  const data = [reply.locals, assigns];
  for (const each of data) acceptAssigns(each);
  const exchange = { request: reply.request, reply };
  return {
    subject: checkName(name),
    data,
    options,
    exchange,
    streaming: options?.stream,
    onError: options?.onError,
  };
}

/** Renders a job and sends it. It stays synchronous unless a template waits for something. */
export function sendJob(reply: FastifyReply, scope: Scope, job: ReplyJob): Promise<void> | undefined {
  const page = planPage(scope, job);
  if (job.streaming) return sendStream(reply, page, () => setHeaders(reply, page, job.options));
  const send = (markup: Markup): undefined => {
    setHeaders(reply, page, job.options);
    reply.send(toBody(markup));
  };
  const markup = renderPage(page);
  if (!(markup instanceof Promise)) return send(markup);

  const { pace } = page.render;
  let clientLeft = false;
  const leave = (): void => {
    clientLeft = true;
    pace.abort();
  };
  reply.raw.once("close", leave);
  return markup
    .finally(() => reply.raw.off("close", leave))
    .then(send, (error: unknown) => {
      if (!clientLeft) throw error;
    });
}

function setHeaders(
  reply: FastifyReply,
  { render }: Page,
  { status, contentType, location }: ReplyRenderOptions,
): void {
  if (contentType !== undefined || !reply.hasHeader("content-type")) {
    const type = contentType ?? render.finder.catalog.formats.contentTypeOf(render.format);
    if (type === undefined) {
      throw invalidArgument(
        `The format ${describe(render.format)} has no content type. Add it to the formats option, or pass contentType.`,
      );
    }
    reply.header("content-type", type);
  }
  if (status !== undefined) reply.code(status);
  if (location !== undefined) reply.header("location", toHeaderUrl(location));
}

/** Percent-encodes what a header cannot hold, and leaves the rest of a URL as it is. */
export function toHeaderUrl(url: string): string {
  return url.toWellFormed().replace(/[^\x21-\x7e]+/g, encodeURIComponent);
}
