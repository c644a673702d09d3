import type { ItemCache } from "./partials/item-cache.ts";
import type { Render } from "./render.ts";

export const ASSET_VERSION = Symbol("asset version");
export const ITEM_CACHE = Symbol("item cache");

/**
 * The settings that rendering, the cache and URLs need. The public `RenderSettings` has all of them and
 * describes them. Under the symbols, the engine adds services from folders that this one cannot import.
 */
export interface CoreSettings {
  readonly reload?: boolean | undefined;
  readonly baseUrl?: string | URL | undefined;
  modelName?(record: object): string | undefined;
  /** Changes with the fingerprints of assets, which cached fragments may hold. */
  readonly [ASSET_VERSION]?: (render: Render) => string | undefined;
  readonly [ITEM_CACHE]?: ItemCache;
}
