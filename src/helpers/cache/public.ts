export type { CacheKey } from "../../cache/key.ts";
export type {
  CacheOptions,
  CacheStore,
  FragmentOptions,
  ItemCaching,
} from "../../cache/options.ts";
export type { CacheArguments, CacheResult } from "./helpers.ts";
export type { CacheSettings } from "./settings.ts";
