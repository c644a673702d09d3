import type { Render } from "../rendering/render.ts";
import { csrfOf, nonceOf } from "../rendering/secrets.ts";
import { ASSET_VERSION, type CoreSettings } from "../rendering/settings.ts";
import { sha256 } from "../support/sha256.ts";
import { ENTRY_FORMAT } from "./entry.ts";
import { type CacheOptions, type CacheSettings, readCacheOptions } from "./options.ts";
import { RemoteStore } from "./remote-store.ts";
import type { SingleFlight } from "./single-flight.ts";
import { type EntryStore, MemoryStore } from "./store.ts";

const caches = new WeakMap<CoreSettings, FragmentCache>();

/** The fragments of one engine. */
export class FragmentCache {
  readonly options: CacheOptions;
  readonly store: EntryStore;
  readonly flights = new Map<string, SingleFlight>();

  private constructor(options: CacheOptions) {
    const { store, timeout, maxSize } = options;
    this.options = options;
    this.store = store ? new RemoteStore(store, timeout) : new MemoryStore(maxSize);
  }

  /** The cache of the engine that has these settings. It is `undefined` if caching is off. */
  static of(settings: CoreSettings & CacheSettings): FragmentCache | undefined {
    if (settings.cache === false) return undefined;
    let cache = caches.get(settings);
    if (!cache) {
      cache = new FragmentCache(readCacheOptions(settings.cache ?? true));
      caches.set(settings, cache);
    }
    return cache;
  }

  /** The store's key for a fragment, made from the render, the fragment's code and the app's key. */
  keyFor(render: Render, code: string, key: string): string {
    return `action-view:${sha256(`${render.state(circumstancesOf)}\n${code}\n${key}`)}`;
  }

  /** The store's key for the same fragment with other values of its inputs. */
  variantKey(key: string, inputs: Readonly<Record<string, string>>): string {
    return `action-view:${sha256(JSON.stringify([key, inputs]))}`;
  }
}

/** The part of every key that comes from the render. A form made without a token has no placeholder for one. */
function circumstancesOf(render: Render): string {
  const { settings, format, locale, variant, timeZone } = render;
  const version = FragmentCache.of(settings)?.options.version;
  const secrets = [csrfOf(render)?.isAvailable, nonceOf(render, "script"), nonceOf(render, "style")].map(
    Boolean,
  );
  const assets = settings[ASSET_VERSION]?.(render);
  return JSON.stringify([ENTRY_FORMAT, version, format, locale, variant, timeZone, secrets, assets]);
}
