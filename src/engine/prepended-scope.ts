import { LRUCache } from "lru-cache";
import { entryOf } from "../lookup/entry-of.ts";
import { Lookup } from "../lookup/lookup.ts";
import type { TemplateStore } from "../lookup/template-store.ts";
import type { Engine } from "./engine.ts";
import type { Scope } from "./plan-page.ts";

/** A request may choose the folders, as it does by naming a tenant. */
const MOST_LOOKUPS = 200;

const lookups = new WeakMap<Engine, LRUCache<string, Promise<Lookup>>>();

/** An engine with more view folders ahead of its own. They are compiled on first use, and kept. */
export async function prependedScope(engine: Engine, folders: readonly string[]): Promise<Scope> {
  const cache = entryOf(lookups, engine, () => new LRUCache({ max: MOST_LOOKUPS }));
  const key = folders.join("\0");
  let loading = cache.get(key);
  if (!loading) {
    loading = load(engine, folders);
    cache.set(key, loading);
    loading.catch(() => cache.delete(key));
  }
  const lookup = await loading;
  if (engine.reload) await lookup.refresh();
  return { lookup, helpers: engine.helpers, settings: engine.settings };
}

async function load(engine: Engine, folders: readonly string[]): Promise<Lookup> {
  const { stores: own, formats } = engine.lookup.catalog;
  const isOwn = ({ label }: TemplateStore): boolean => own.some((store) => store.label === label);
  // The layouts folder beside a theme may be the app's own, and that must not come before the theme.
  const stores = folders.flatMap((folder) =>
    engine.storesFor([folder]).filter((store, at, all) => at === all.length - 1 || !isOwn(store)),
  );
  for (const store of stores) store.isOverlay = true;
  await Promise.all(stores.map((store) => store.refresh()));
  return new Lookup([...stores, ...own], formats);
}
