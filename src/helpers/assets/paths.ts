import { checkOptions } from "../../errors/check-options.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { absoluteUrl } from "../../urls/base-url.ts";
import type { View } from "../view.ts";
import { ASSET_OPTIONS, type AssetOptions, type AssetType, locate } from "./locate.ts";

/** The options of `assetPath` and `assetUrl`. */
export interface AssetPathOptions extends AssetOptions {
  /** Chooses the folder and the ending. */
  readonly type?: AssetType | undefined;
}

/**
 * A helper that gives the path or the URL of an asset.
 *
 * @example
 * const locate: AssetLocator = view.imagePath;
 */
export type AssetLocator<Options = AssetOptions> = (
  this: View,
  source: string | URL,
  options?: Options,
) => string;

function locator(type: AssetType | undefined, form: "Path" | "Url"): AssetLocator<AssetPathOptions> {
  const owner = (type ?? "asset") + form;
  const known = type ? ASSET_OPTIONS : [...ASSET_OPTIONS, "type"];
  return function (source, options = {}) {
    checkOptions(options, known, owner);
    const { render } = frameOf(this);
    const { url } = locate(render, source, type ?? options.type, options);
    return form === "Url" && /^\/(?!\/)/.test(url) ? absoluteUrl(url, render) : url;
  };
}

/**
 * The path of any asset.
 *
 * @example
 * assetPath("robots.txt"); // "/robots.txt"
 */
export const assetPath: AssetLocator<AssetPathOptions> = locator(undefined, "Path");

/**
 * The absolute URL of any asset.
 *
 * @example
 * assetUrl("robots.txt"); // "https://example.com/robots.txt"
 */
export const assetUrl: AssetLocator<AssetPathOptions> = locator(undefined, "Url");

/**
 * The path of an image.
 *
 * @example
 * imagePath("logo.png"); // "/images/logo.png"
 */
export const imagePath: AssetLocator = locator("image", "Path");

/**
 * The absolute URL of an image.
 *
 * @example
 * imageUrl("logo.png"); // "https://example.com/images/logo.png"
 */
export const imageUrl: AssetLocator = locator("image", "Url");

/**
 * The path of a script.
 *
 * @example
 * javascriptPath("main"); // "/javascripts/main.js"
 */
export const javascriptPath: AssetLocator = locator("javascript", "Path");

/**
 * The absolute URL of a script.
 *
 * @example
 * javascriptUrl("main"); // "https://example.com/javascripts/main.js"
 */
export const javascriptUrl: AssetLocator = locator("javascript", "Url");

/**
 * The path of a stylesheet.
 *
 * @example
 * stylesheetPath("main"); // "/stylesheets/main.css"
 */
export const stylesheetPath: AssetLocator = locator("stylesheet", "Path");

/**
 * The absolute URL of a stylesheet.
 *
 * @example
 * stylesheetUrl("main"); // "https://example.com/stylesheets/main.css"
 */
export const stylesheetUrl: AssetLocator = locator("stylesheet", "Url");

/**
 * The path of a video.
 *
 * @example
 * videoPath("intro.mp4"); // "/videos/intro.mp4"
 */
export const videoPath: AssetLocator = locator("video", "Path");

/**
 * The absolute URL of a video.
 *
 * @example
 * videoUrl("intro.mp4"); // "https://example.com/videos/intro.mp4"
 */
export const videoUrl: AssetLocator = locator("video", "Url");

/**
 * The path of a sound.
 *
 * @example
 * audioPath("horn.mp3"); // "/audios/horn.mp3"
 */
export const audioPath: AssetLocator = locator("audio", "Path");

/**
 * The absolute URL of a sound.
 *
 * @example
 * audioUrl("horn.mp3"); // "https://example.com/audios/horn.mp3"
 */
export const audioUrl: AssetLocator = locator("audio", "Url");

/**
 * The path of a font.
 *
 * @example
 * fontPath("inter.woff2"); // "/fonts/inter.woff2"
 */
export const fontPath: AssetLocator = locator("font", "Path");

/**
 * The absolute URL of a font.
 *
 * @example
 * fontUrl("inter.woff2"); // "https://example.com/fonts/inter.woff2"
 */
export const fontUrl: AssetLocator = locator("font", "Url");
