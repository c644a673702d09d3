export type { CacheKey } from "../../rendering/cache/key.ts";
export type {
  CacheOptions,
  CacheStore,
  FragmentOptions,
  ItemCaching,
} from "../../rendering/cache/options.ts";
export type { CacheArguments, CacheResult } from "./helpers.ts";
export type { CacheSettings } from "./settings.ts";
