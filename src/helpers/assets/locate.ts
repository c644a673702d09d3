import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { Markup } from "../../output/markup.ts";
import type { Render } from "../../rendering/render.ts";
import { memoize } from "../../support/memoize.ts";
import { settingOf, settingsOf } from "../settings.ts";
import { type HostOptions, withHost } from "./host.ts";
import { manifestOf } from "./load-manifest.ts";
import { devServerOf } from "./vite-dev-server.ts";
import type { ViteChunk } from "./vite-manifest.ts";

const FOLDERS = {
  audio: "audios/",
  font: "fonts/",
  image: "images/",
  javascript: "javascripts/",
  stylesheet: "stylesheets/",
  video: "videos/",
} as const;

/**
 * A kind of asset, which decides its folder.
 *
 * @example
 * const type: AssetType = "image";
 */
export type AssetType = keyof typeof FOLDERS;

/** How the name of an asset becomes its URL. */
export interface AssetOptions extends HostOptions {
  /**
   * The extension to add to a name that lacks it, or `false` for none. Scripts and stylesheets have one
   * by default.
   */
  readonly extname?: string | false | undefined;
  /** Whether to use the folders of `public`, even if there is a Vite manifest. */
  readonly skipPipeline?: boolean | undefined;
}

export const ASSET_OPTIONS = ["host", "protocol", "extname", "skipPipeline"];

export interface Asset {
  readonly url: string;
  /** What Vite built, if it was Vite. */
  readonly chunk?: ViteChunk;
  /** The path of the source, if Vite's dev server serves it. */
  readonly devSource?: string;
}

const URL_START = /^(?:[a-z-]+:\/\/|cid:|data:|blob:|\/\/)/i;

export function locate(
  render: Render,
  source: unknown,
  type: AssetType | undefined,
  options: AssetOptions,
): Asset {
  if (type !== undefined && !Object.hasOwn(FOLDERS, type)) {
    throw invalidArgument(
      `${describe(type)} is not a type of asset. Write one of ${Object.keys(FOLDERS).join(", ")}.`,
    );
  }
  if (!(typeof source === "string" || source instanceof URL || source instanceof Markup)) {
    throw invalidArgument(
      `An asset must be named by a string, such as "logo.png", but this is ${describe(source)}.`,
    );
  }
  const text = plainText(source);
  if (text.trim() === "") return { url: "" };
  if (URL_START.test(text)) return { url: text };

  const end = text.search(/[?#]/);
  const name = end === -1 ? text : text.slice(0, end);
  const tail = text.slice(name.length);
  const file = name + missingEnding(name, type, options);
  if (name.startsWith("/")) return { url: withHost(render, file, options) + tail };

  const inFolder = (type ? FOLDERS[type] : "") + file;
  const spellings = [name, file, inFolder];
  const server = options.skipPipeline ? undefined : devServerOf(settingsOf(render));
  if (server) {
    const devSource = server.find(name, spellings, type);
    return { url: server.urlOf(devSource) + tail, devSource };
  }
  const chunk = options.skipPipeline ? undefined : manifestOf(render)?.find(name, spellings, type);
  return { url: urlOfFile(render, chunk?.file ?? inFolder, options) + tail, chunk };
}

/** The URL of a file under the asset prefix. */
export function urlOfFile(render: Render, file: string, options: HostOptions): string {
  return withHost(render, folderOf(settingOf(render, "assetPrefix") ?? "") + file, options);
}

/** A prefix with one slash at each end. */
const folderOf = memoize((prefix) => {
  checkAssetPrefix(prefix);
  const folder = prefix.replace(/^\/|\/$/g, "");
  return folder === "" ? "/" : `/${folder}/`;
});

export function checkAssetPrefix(prefix: string): void {
  if (URL_START.test(prefix)) {
    throw invalidArgument(
      `assetPrefix must be a path, but is ${describe(prefix)}. Give the host as assetHost.`,
    );
  }
}

function missingEnding(name: string, type: AssetType | undefined, { extname }: AssetOptions): string {
  if (extname !== undefined) return extname === false || name.endsWith(extname) ? "" : extname;
  if (type === "javascript") return /\.m?js$/.test(name) ? "" : ".js";
  return type === "stylesheet" && !name.endsWith(".css") ? ".css" : "";
}
