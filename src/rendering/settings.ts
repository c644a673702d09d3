import type { Inflections } from "../support/inflection.ts";
import type { ItemCache } from "./partials/item-cache.ts";
import type { Render } from "./render.ts";

export const ASSET_VERSION = Symbol("asset version");
export const ITEM_CACHE = Symbol("item cache");

/**
 * Says how to read the app's records. Each function may return `undefined` to leave a record to the defaults.
 *
 * @example
 * const records: RecordSettings = { key: (row) => row.uuid, isNew: (row) => row.draft };
 */
export interface RecordSettings {
  /** What identifies a record. By default, `id` or `_id`. */
  key?(row: Readonly<Record<string, unknown>>): unknown;
  /** Whether a record has yet to be saved. By default, one without a key is new. */
  isNew?(row: Readonly<Record<string, unknown>>): unknown;
}

/**
 * The settings that rendering, the cache and URLs need. The public `RenderSettings` has all of them and
 * describes them. Under the symbols, the engine adds services from folders that this one cannot import.
 */
export interface CoreSettings {
  readonly reload?: boolean | undefined;
  readonly baseUrl?: string | URL | undefined;
  readonly basePath?: string | undefined;
  modelName?(record: object): string | undefined;
  readonly inflections?: Inflections | undefined;
  readonly records?: RecordSettings | undefined;
  /** Changes with the fingerprints of assets, which cached fragments may hold. */
  readonly [ASSET_VERSION]?: (render: Render) => string | undefined;
  readonly [ITEM_CACHE]?: ItemCache;
}
