import type { View } from "../view.ts";
import type { Importmap } from "./import-map.ts";
import type { ViteServer } from "./vite-dev-server.ts";
import type { ViteManifest } from "./vite-manifest.ts";

/**
 * Lists of files by a name, which may be given in their place.
 *
 * @example
 * const scripts: AssetGroups = { defaults: ["turbo", "main"] };
 */
export type AssetGroups = Readonly<Record<string, readonly string[]>>;

/**
 * The options of an engine that say where assets are.
 *
 * @example
 * const assets: AssetsSettings = { assetHost: "https://cdn.example.com" };
 */
export interface AssetsSettings {
  /** Where assets are served from, such as `https://cdn.example.com`, or a function that says so for each path. */
  readonly assetHost?:
    | string
    | ((path: string, request: View["request"]) => string | null | undefined)
    | undefined;
  /** The path under which named assets are served, such as `/static`. With Vite, it is the `base`. */
  readonly assetPrefix?: string | undefined;
  /** Names for several files, as in `{ javascript: { defaults: ["turbo", "main"] } }`. */
  readonly assetGroups?: { readonly javascript?: AssetGroups; readonly stylesheet?: AssetGroups } | undefined;
  /** The manifest that `vite build` wrote, or its path. Assets are then named by their source files. */
  readonly viteManifest?: string | URL | ViteManifest | undefined;
  /** Vite's dev server, or its URL. Outside production it takes the place of the manifest, with hot reload. */
  readonly viteDevServer?: string | URL | ViteServer | false | undefined;
  /** The modules that `javascriptImportmapTags` prints. */
  readonly importmap?: Importmap | undefined;
}

export const ASSETS_SETTINGS = {
  assetHost: true,
  assetPrefix: true,
  assetGroups: true,
  viteManifest: true,
  viteDevServer: true,
  importmap: true,
} satisfies Record<keyof AssetsSettings, true>;
