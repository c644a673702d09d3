import type { FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import type { ViewsOptions } from "../../engine/options.ts";
import { checkName, type Job, planPage, type Scope } from "../../engine/plan-page.ts";
import {
  acceptAssigns,
  checkRenderOptions,
  RENDER_OPTION_NAMES,
  type RenderOptions,
} from "../../engine/render-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import type { Markup } from "../../output/markup.ts";
import { renderPage } from "../../rendering/page.ts";
import { toHeaderUrl } from "../../urls/redirect-target.ts";
import { answer } from "./answer.ts";
import { FastifyExchange } from "./exchange.ts";
import { answerIfFresh } from "./fresh-when.ts";
import { negotiateNamed, varyBy } from "./negotiate.ts";
import { forErrorHandler } from "./public-error.ts";
import { warnOfRailsAssigns } from "./rails-assigns.ts";
import { closeSourcesAtEnd, isOver } from "./response-end.ts";
import { sendPage } from "./send-page.ts";
import { sendStream } from "./send-stream.ts";
import { type Status, statusCodeOf } from "./status.ts";
import { scopeOf } from "./view-paths.ts";

/**
 * How to render a template and send it.
 *
 * @example
 * reply.render("posts/new", { post }, { status: 422 });
 */
export interface ReplyRenderOptions extends RenderOptions {
  readonly status?: Status | undefined;
  /** By default, that of the format, unless the route has set one. */
  readonly contentType?: string | undefined;
  /** The `Location` header. */
  readonly location?: string | undefined;
  /** Whether the bytes leave as they are ready, with no `Content-Length`. */
  readonly stream?: boolean | undefined;
  /** Takes the place of the engine's `onError`. */
  readonly onError?: ViewsOptions["onError"] | undefined;
}

export const REPLY_OPTION_NAMES = [
  ...RENDER_OPTION_NAMES,
  "status",
  "contentType",
  "location",
  "stream",
  "onError",
];

export function render(
  this: FastifyReply,
  name: string,
  assigns?: object,
  options: ReplyRenderOptions = {},
): FastifyReply {
  const engine = Engine.of(this.server.views);
  answer(this, assigns, () => {
    const job = namedJob(this, name, assigns, options);
    job.chooseFormat = chooseFormat;
    checkRenderOptions(options, REPLY_OPTION_NAMES, "reply.render");
    const scope = scopeOf(this, engine);
    return scope instanceof Promise ? scope.then((ready) => sendJob(ready, job)) : sendJob(scope, job);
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
    const job = namedJob(this, name, assigns, options);
    checkRenderOptions(options, RENDER_OPTION_NAMES, "reply.renderToString");
    const scope = await scopeOf(this, Engine.of(this.server.views));
    return (await renderPage(planPage(scope, job))).text;
  } catch (error) {
    closeSourcesAtEnd(this, [this.locals, assigns]);
    throw forErrorHandler(error, this);
  }
}

/** A job that answers a request. */
export type ReplyJob = Job & { readonly options: ReplyRenderOptions; readonly exchange: FastifyExchange };

/** Makes the job of `reply.render`, or of a controller, which also gives its folders as `prefixes`. */
export function replyJob(
  exchange: FastifyExchange,
  subject: Job["subject"],
  assigns: object | undefined,
  options: ReplyRenderOptions,
  prefixes?: Job["prefixes"],
): ReplyJob {
  warnOfRailsAssigns(exchange.reply, assigns, options);
  const data = [exchange.reply.locals, assigns];
  // The options may not be checked yet.
  return {
    subject,
    data,
    options,
    prefixes,
    exchange,
    streaming: options?.stream,
    onError: options?.onError,
    readHeader,
    chooseFormat: undefined,
    noVariant: undefined,
  };
}

export function readHeader(this: Pick<ReplyJob, "exchange">, name: string): string | undefined {
  const { request, reply } = this.exchange;
  varyBy(reply, name);
  const value = request.headers[name.toLowerCase()];
  return typeof value === "string" ? value : undefined;
}

function namedJob(
  reply: FastifyReply,
  name: string,
  assigns: object | undefined,
  options: ReplyRenderOptions,
): ReplyJob {
  acceptAssigns(reply.locals);
  acceptAssigns(assigns);
  return replyJob(new FastifyExchange(reply), checkName(name), assigns, options);
}

/** The `chooseFormat` of a job whose template was asked for by name. */
export function chooseFormat(this: ReplyJob, formats: readonly string[], registry: FormatRegistry): string {
  return negotiateNamed(this.exchange.reply, formats, registry, this.options.status);
}

/** Renders a job and sends it. It stays synchronous unless a template waits for something. */
export function sendJob(scope: Scope, job: ReplyJob): Promise<void> | undefined {
  const { reply } = job.exchange;
  closeSourcesAtEnd(reply, job.data);
  if (isOver(reply)) {
    // Fastify logs a second answer, and sends nothing.
    if (reply.sent) reply.send();
    return undefined;
  }
  const page = planPage(scope, job, true);
  const { formats } = page.render.finder.catalog;
  if (answerIfFresh(reply, page, job.options.status)) return undefined;
  if (job.streaming)
    return sendStream(reply, page, () => setHeaders(reply, page.render.format, formats, job.options));
  const send = (markup: Markup): undefined => {
    setHeaders(reply, page.render.format, formats, job.options);
    sendPage(reply, markup);
  };
  const markup = renderPage(page);
  if (!(markup instanceof Promise)) return send(markup);

  const { backpressure } = page.render;
  let clientLeft = false;
  const leave = (): void => {
    clientLeft = true;
    backpressure.abort();
  };
  // The render must stop before its sources are closed, or it would take them for finished.
  reply.raw.prependOnceListener("close", leave);
  return markup
    .finally(() => reply.raw.off("close", leave))
    .then(send, (error: unknown) => {
      if (!clientLeft) throw error;
    });
}

export function setHeaders(
  reply: FastifyReply,
  format: string,
  formats: FormatRegistry,
  { status, contentType, location }: ReplyRenderOptions,
): void {
  if (contentType !== undefined || !reply.hasHeader("content-type")) {
    const type = contentType ?? formats.contentTypeOf(format);
    if (type === undefined) {
      throw invalidArgument(
        `The format ${describe(format)} has no content type. Add it to the formats option, or pass contentType.`,
      );
    }
    reply.header("content-type", type);
  }
  if (status !== undefined) reply.code(statusCodeOf(status));
  if (location !== undefined) reply.header("location", toHeaderUrl(location));
}
