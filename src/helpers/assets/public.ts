export type { AssetOptions } from "./locate.ts";
export type { ImageTagOptions } from "./media-tags.ts";
export type { AssetPathOptions } from "./paths.ts";
export type { AssetTagOptions } from "./tag-options.ts";
export type { ViteManifest } from "./vite-manifest.ts";
