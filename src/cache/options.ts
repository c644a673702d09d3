import { checkOptions, checkString } from "../errors/check-options.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { FragmentOptions } from "../rendering/partials/item-cache.ts";

export type { FragmentOptions };

/**
 * What the fragment cache needs of a store. Every Keyv has it.
 *
 * @example
 * const store: CacheStore = new Keyv(new KeyvRedis("redis://localhost:6379"));
 */
export interface CacheStore {
  getMany(keys: string[]): PromiseLike<readonly unknown[]>;
  /** `false` means that it failed. */
  set(key: string, value: string, milliseconds?: number): PromiseLike<unknown>;
  on?(event: "error", listener: (error: unknown) => void): unknown;
}

/**
 * Where an engine keeps fragments. Its `expiresIn` is for those that have none of their own.
 *
 * @example
 * await createViews({ cache: { store: keyv, version: process.env.GIT_SHA } });
 */
export interface CacheOptions extends FragmentOptions {
  /** By default, the memory of this process. */
  readonly store?: CacheStore | undefined;
  /** Goes into every key. Change it with whatever a template's digest cannot see. */
  readonly version?: string | undefined;
  /** How long a page waits for the store, in milliseconds. By default, 250. */
  readonly timeout?: number | undefined;
  /** About how many bytes to keep in memory, when there is no store. By default, 32 million. */
  readonly maxSize?: number | undefined;
}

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

export function readCacheOptions(setting: true | CacheStore | CacheOptions): CacheOptions {
  if (setting === true) return {};
  if (typeof setting !== "object" || "get" in setting || "getMany" in setting)
    return { store: checkStore(setting) };
  checkOptions(setting, ["store", "version", "expiresIn", "timeout", "maxSize"], "The cache setting");
  const { store, version, expiresIn, timeout, maxSize } = setting;
  if (store !== undefined && maxSize !== undefined)
    throw invalidArgument("The cache's maxSize bounds memory, not a store. Leave one of the two out.");
  return {
    store: store === undefined ? store : checkStore(store),
    version: version === undefined ? version : checkString(version, "The cache's version"),
    expiresIn: checkExpiry(expiresIn),
    timeout: checkAmount(timeout, "timeout", "milliseconds"),
    maxSize: checkAmount(maxSize, "maxSize", "bytes"),
  };
}

export function checkExpiry(expiresIn: unknown): number | undefined {
  return checkAmount(expiresIn, "expiresIn", "milliseconds");
}

function checkAmount(value: unknown, name: string, unit: string): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === "number" && value > 0 && value <= Number.MAX_SAFE_INTEGER) return Math.ceil(value);
  throw invalidArgument(`${name} must be a number of ${unit} above 0, but is ${describe(value)}.`);
}

function checkStore(value: unknown): CacheStore {
  const store = value as CacheStore | null;
  if (typeof store?.getMany === "function" && typeof store.set === "function") return store;
  // The message leaves the value out, because it may be a connection string with a password in it.
  throw invalidArgument("A cache store needs getMany() and set(). Write cache: new Keyv(adapter).");
}
