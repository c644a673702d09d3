import type { FastifyReply, FastifyRequest } from "fastify";
import { ViewError } from "../../errors/view-error.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import { bestFormat } from "./accept.ts";
import { type Status, statusCodeOf } from "./status.ts";

/** The format that a request asks for among some, by its URL or else by `Accept`. Earlier ones win a tie. */
export function negotiate(
  reply: FastifyReply,
  formats: readonly string[],
  registry: FormatRegistry,
): string | undefined {
  const named = formatInUrl(reply.request, formats, registry);
  if (named !== undefined) return named ?? undefined;
  varyBy(reply, "Accept");
  return bestFormat(reply.request.headers.accept, formats, registry);
}

/** The format for a template that was asked for by name. If it has only one format, `Accept` is ignored. */
export function negotiateNamed(
  reply: FastifyReply,
  formats: readonly string[],
  registry: FormatRegistry,
  status: Status | undefined,
): string {
  if (formats.length === 1 && formatInUrl(reply.request, formats, registry) !== null) return formats[0]!;
  const offered = inOrder(formats, registry);
  const format = negotiate(reply, offered, registry);
  if (format !== undefined) return format;
  // A page that tells of an error is of more use in the wrong format than a 406 in its place.
  if (statusCodeOf(status ?? reply.statusCode) >= 400) return offered[0]!;
  throw notAcceptable(offered);
}

/** In the order of the registry, where HTML is first, so that the order of file names has no effect. */
export function inOrder(formats: readonly string[], { names }: FormatRegistry): readonly string[] {
  if (formats.length === 1) return formats;
  return [...new Set([...names.filter((name) => formats.includes(name)), ...formats])];
}

export function notAcceptable(formats: readonly string[]): ViewError {
  return refusal(
    `The request asks for none of the formats in which there is an answer: ${formats.join(", ")}.`,
  );
}

export function noVariantAcceptable(): ViewError {
  return refusal("There is an answer only in other variants or locales than those of the request.");
}

function refusal(message: string): ViewError {
  return Object.assign(new ViewError("AV_NOT_ACCEPTABLE", message), { statusCode: 406 });
}

/** The format that the URL's extension names: `undefined` if it names none, and `null` if it names another. */
function formatInUrl(
  request: FastifyRequest,
  formats: readonly string[],
  registry: FormatRegistry,
): string | null | undefined {
  const { url } = request;
  if (!url.includes(".")) return undefined;
  const [, fixed, parameter] = /\.(?:(\w+)|(:format)(?:\(.*\))?)$/.exec(request.routeOptions.url ?? "") ?? [];
  // It is read from the URL, because a schema for the parameters may have removed it from them.
  const extension = parameter ? /\.([^./]*)\/*$/.exec(url.split(/[?#;]/, 1)[0]!)?.[1] : fixed;
  if (extension === undefined) return undefined;
  const format = registry.byExtension(extension.toLowerCase());
  if (format !== undefined && formats.includes(format)) return format;
  // A route such as /feed.xml may well serve RSS.
  return parameter ? null : undefined;
}

/** Adds the name of a request header to `Vary`, unless that covers it already. */
export function varyBy(reply: FastifyReply, name: string): void {
  const vary = String(reply.getHeader("vary") ?? "");
  if (vary === "") return void reply.header("vary", name);
  const names = vary.split(",").map((each) => each.trim().toLowerCase());
  if (!names.includes("*") && !names.includes(name.toLowerCase())) reply.header("vary", `${vary}, ${name}`);
}
