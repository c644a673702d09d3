export type { HostOptions } from "./host.ts";
export type { Importmap, ImportmapPin } from "./import-map.ts";
export type { AssetOptions, AssetType } from "./locate.ts";
export type { ImageTagOptions } from "./media-tags.ts";
export type { AssetLocator, AssetPathOptions } from "./paths.ts";
export type { AssetGroups, AssetsSettings } from "./settings.ts";
export type { AssetTagOptions, Source as AssetSource, SourcesAnd as AssetArguments } from "./tag-options.ts";
export type { ViteServer } from "./vite-dev-server.ts";
export type { ViteChunk, ViteManifest } from "./vite-manifest.ts";
