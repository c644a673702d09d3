import type { FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { UrlContext } from "../../urls/base-url.ts";
import { type RedirectTargetOptions, redirectTarget } from "../../urls/redirect-target.ts";
import type { UrlTarget } from "../../urls/url-for.ts";
import { FastifyExchange } from "./exchange.ts";
import { type FlashMessages, flashWriter } from "./flash.ts";
import { forErrorHandler } from "./public-error.ts";
import { type Status, statusCodeOf } from "./status.ts";

/**
 * The options of `redirectTo`. Those that it does not know go to `urlFor`.
 *
 * @example
 * this.redirectTo(post, { anchor: "comments", flash: { notice: "Saved" } });
 */
export interface RedirectOptions extends RedirectTargetOptions {
  /** By default 302 after GET and HEAD, and 303 after other verbs. */
  readonly status?: Status | undefined;
  /** Messages for the next page. They need @fastify/flash. */
  readonly flash?: FlashMessages | undefined;
}

/** Checks a redirect now, and returns the function that sends it. */
export function redirectSender(
  context: UrlContext & { readonly exchange: FastifyExchange },
  target: UrlTarget,
  { status, flash, ...options }: RedirectOptions,
): () => void {
  const { reply } = context.exchange;
  // After a 302, fetch would repeat a PATCH or a DELETE at the new address.
  const code = statusCodeOf(status ?? (/^(GET|HEAD)$/.test(reply.request.method) ? 302 : 303));
  if (code < 300 || code > 399)
    throw invalidArgument(`A redirect's status must be from 300 to 399, but is ${describe(status)}.`);
  const url = redirectTarget(target, options, context);
  const writeFlash = flash === undefined ? undefined : flashWriter(reply, flash);
  return () => {
    writeFlash?.();
    reply.redirect(url, code);
  };
}

export function redirectTo(
  this: FastifyReply,
  target: UrlTarget,
  options: RedirectOptions = {},
): FastifyReply {
  const context = { settings: Engine.of(this.server.views).settings, exchange: new FastifyExchange(this) };
  try {
    redirectSender(context, target, options)();
  } catch (error) {
    throw forErrorHandler(error, this);
  }
  return this;
}
