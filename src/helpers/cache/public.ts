export type { CacheOptions, CacheSettings, CacheStore } from "../../cache/options.ts";
export type { CacheKey, FragmentOptions, ItemCaching } from "../../rendering/partials/item-cache.ts";
export type { CacheArguments, CacheResult } from "./helpers.ts";
