import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import type { Render } from "../../rendering/render.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { contentElement, voidElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { locate } from "./locate.ts";
import {
  type AssetTagOptions,
  mediaTypeOf,
  type Source,
  type SourcesAnd,
  splitOptions,
  splitSources,
} from "./tag-options.ts";

/** The options of `imageTag`. Any others are attributes. */
export interface ImageTagOptions extends AssetTagOptions {
  /** `"16x10"` for a width and a height, or one number for both. */
  readonly size?: string | number | undefined;
  /** Descriptors by image, as in `{ "logo@2x.png": "2x" }`. A string is used as it is. */
  readonly srcset?: string | Readonly<Record<string, string>> | readonly (readonly string[])[] | undefined;
}

/**
 * Writes an `<img>`. A plain file name is looked up as `imagePath` does it, and `size` sets the width and the
 * height.
 *
 * @example
 * <%= imageTag("logo.png", { alt: "Logo", size: "16x10" }) %>
 */
export function imageTag(this: View, source: Source, options: ImageTagOptions = {}): Markup {
  const { render } = frameOf(this);
  const [where, attributes] = splitOptions(options);
  const urlOf = (image: unknown): string => locate(render, image, "image", where).url;
  const { srcset } = attributes;
  const candidates = isPlainObject(srcset) ? Object.entries(srcset) : srcset;
  if (Array.isArray(candidates)) {
    // White space would end the URL.
    const write = ([image, descriptor]: unknown[]): string =>
      [urlOf(image).replace(/\s/g, encodeURIComponent), descriptor ?? []].flat().join(" ");
    attributes.srcset = candidates.map((candidate) => write([candidate].flat())).join(", ");
  }
  attributes.src = urlOf(source);
  applySize(attributes);
  return voidElement("img", attributes);
}

/**
 * Writes a `<picture>` that offers several images, and falls back to the last. `image` holds the
 * options of its `<img>`. A block writes the content itself.
 *
 * @example
 * <%= pictureTag("photo.avif", "photo.jpg", { image: { alt: "The harbour" } }) %>
 */
export function pictureTag(
  this: View,
  ...args: SourcesAnd<AssetTagOptions & { readonly image?: ImageTagOptions }>
): Markup;
export function pictureTag(this: View, ...args: [Block<[]>] | [AssetTagOptions, Block<[]>]): Rendered;
export function pictureTag(this: View, ...args: unknown[]): Rendered {
  const frame = frameOf(this);
  const block = typeof args.at(-1) === "function" ? (args.pop() as Block) : undefined;
  const [sources, options] = splitSources(args);
  const [where, { image, ...attributes }] = splitOptions(options);
  if (block) return contentElement("picture", captureBlock(frame, block), attributes);
  const offers = (sources.length > 1 ? sources : []).map((source) => {
    const { url } = locate(frame.render, source, "image", where);
    return voidElement("source", { srcset: url.replace(/\s/g, encodeURIComponent), type: mediaTypeOf(url) });
  });
  const fallback = imageTag.call(this, sources.at(-1) as Source, { ...where, ...(image as ImageTagOptions) });
  return contentElement("picture", [offers, fallback], attributes);
}

/**
 * Writes a `<video>`, with a `<source>` for each file if there are several. It takes a `size` as
 * `imageTag` does, and the `poster` is an image.
 *
 * @example
 * <%= videoTag("intro.webm", "intro.mp4", { controls: true, poster: "intro.png" }) %>
 */
export function videoTag(this: View, ...args: SourcesAnd<AssetTagOptions>): Markup {
  return player(frameOf(this).render, "video", args);
}

/**
 * Writes an `<audio>`, with a `<source>` for each file if there are several.
 *
 * @example
 * <%= audioTag("horn.mp3", { controls: true }) %>
 */
export function audioTag(this: View, ...args: SourcesAnd<AssetTagOptions>): Markup {
  return player(frameOf(this).render, "audio", args);
}

function player(render: Render, type: "audio" | "video", args: readonly unknown[]): Markup {
  const [sources, options] = splitSources(args);
  const [where, attributes] = splitOptions(options);
  applySize(attributes);
  if (attributes.poster) attributes.poster = locate(render, attributes.poster, "image", where).url;
  const srcOf = (source: unknown): { src: string } => ({ src: locate(render, source, type, where).url });
  if (sources.length <= 1) return contentElement(type, "", { ...attributes, ...srcOf(sources[0]) }) as Markup;
  const offers = sources.map((source) => voidElement("source", srcOf(source)));
  return contentElement(type, offers, attributes) as Markup;
}

/** Replaces the option `size` with a width and a height. */
function applySize(attributes: Record<string, unknown>): void {
  const { size } = attributes;
  if (size === undefined || size === null) return;
  const [, width, height = width] = /^(\d+(?:\.\d+)?)(?:x(\d+(?:\.\d+)?))?$/.exec(String(size)) ?? [];
  if (width === undefined)
    throw invalidArgument(`A size must be such as "16x10" or 16, but is ${describe(size)}.`);
  if ((attributes.width ?? attributes.height ?? undefined) !== undefined) {
    throw invalidArgument("Give either a size, or a width and a height, but not both.");
  }
  attributes.size = undefined;
  attributes.width = width;
  attributes.height = height;
}
