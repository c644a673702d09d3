import type { CacheOptions, CacheStore } from "../../cache/options.ts";

/**
 * The options of an engine for fragment caching.
 *
 * @example
 * const uncached: CacheSettings = { cache: false };
 */
export interface CacheSettings {
  /** Where cached fragments are kept: in memory by default, or in a Keyv store. `false` turns caching off. */
  readonly cache?: boolean | CacheStore | CacheOptions | undefined;
}

export const CACHE_SETTINGS = { cache: true } satisfies Record<keyof CacheSettings, true>;
