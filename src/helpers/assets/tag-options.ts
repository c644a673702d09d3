import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Render } from "../../rendering/render.ts";
import { nonceOf } from "../../rendering/secrets.ts";
import { omit } from "../../support/omit.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { ASSET_OPTIONS, type AssetOptions } from "./locate.ts";

/** The options of a helper that writes an asset's element. Any others are attributes. */
export type AssetTagOptions = AssetOptions & HtmlAttributes;

/**
 * An asset's name, path or URL.
 *
 * @example
 * const logo: AssetSource = "logo.png";
 */
export type Source = string | URL;

/**
 * Any number of sources, or arrays of them, with or without options at the end.
 *
 * @example
 * const args: AssetArguments<AssetTagOptions> = ["turbo", "main", { defer: true }];
 */
export type SourcesAnd<Options> =
  (Source | readonly Source[])[] | [...(Source | readonly Source[])[], Options];

export function splitSources(args: readonly unknown[]): [sources: unknown[], options: AssetTagOptions] {
  const last = args.at(-1);
  return isPlainObject(last) ? [args.slice(0, -1).flat(), last] : [args.flat(), {}];
}

/** Separates the options that make the URL from the attributes. */
export function splitOptions(
  options: AssetTagOptions,
): [where: AssetOptions, attributes: Record<string, unknown>] {
  if (!isPlainObject(options)) {
    throw invalidArgument(`The attributes of an asset must be an object, but are ${describe(options)}.`);
  }
  const { host, protocol, extname, skipPipeline, crossorigin } = options;
  const attributes = omit(options, ASSET_OPTIONS);
  if (crossorigin !== "")
    attributes.crossorigin = crossorigin === true ? "anonymous" : crossorigin || undefined;
  return [{ host, protocol, extname, skipPipeline }, attributes];
}

/** The request's nonce, unless the template gives its own or `false`. */
export function nonceFor(render: Render, kind: "script" | "style", given: unknown): unknown {
  if (given === undefined || given === true) return nonceOf(render, kind);
  return given === false ? undefined : given;
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  aac: "audio/aac",
  avif: "image/avif",
  css: "text/css",
  gif: "image/gif",
  jpeg: "image/jpeg",
  jpg: "image/jpeg",
  js: "text/javascript",
  json: "application/json",
  jxl: "image/jxl",
  mjs: "text/javascript",
  mp3: "audio/mpeg",
  mp4: "video/mp4",
  ogg: "audio/ogg",
  otf: "font/otf",
  png: "image/png",
  svg: "image/svg+xml",
  ttf: "font/ttf",
  vtt: "text/vtt",
  webm: "video/webm",
  webp: "image/webp",
  woff: "font/woff",
  woff2: "font/woff2",
};

/** The media type that the ending of a URL's path stands for. */
export function mediaTypeOf(url: string): string | undefined {
  const ending = /^[^?#]*\.(\w+)(?:$|[?#])/.exec(url)?.[1]?.toLowerCase() ?? "";
  return Object.hasOwn(MEDIA_TYPES, ending) ? MEDIA_TYPES[ending] : undefined;
}
