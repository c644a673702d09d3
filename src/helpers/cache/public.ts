export type { CacheKey } from "../../rendering/cache/key.ts";
export type { CacheOptions, CacheStore, FragmentOptions } from "../../rendering/cache/options.ts";
