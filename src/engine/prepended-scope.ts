import { LRUCache } from "lru-cache";
import { listFiles } from "../lookup/list-files.ts";
import { Lookup } from "../lookup/lookup.ts";
import type { TemplateStore } from "../lookup/template-store.ts";
import { entryOf } from "../support/entry-of.ts";
import type { Engine } from "./engine.ts";
import type { Scope } from "./plan-page.ts";

/** A request may choose the folders, as it does by naming a tenant. */
const MOST_LOOKUPS = 200;

/** How often to check whether a missing folder has been created, in milliseconds. */
const BETWEEN_LOOKS = 1000;

interface Prepended {
  readonly loading: Promise<Lookup>;
  /** The folders that were absent or empty when it was loaded. */
  readonly absent: string[];
  lookedAt: number;
}

const lookups = new WeakMap<Engine, LRUCache<string, Prepended>>();

/** An engine with more view folders ahead of its own. They are compiled on first use, and kept. */
export async function prependedScope(engine: Engine, folders: readonly string[]): Promise<Scope> {
  const cache = entryOf(lookups, engine, () => new LRUCache({ max: MOST_LOOKUPS }));
  const key = folders.join("\0");
  let prepended = cache.get(key);
  if (!prepended || hasNewFolder(prepended)) {
    const absent: string[] = [];
    prepended = { loading: load(engine, folders, absent), absent, lookedAt: performance.now() };
    cache.set(key, prepended);
    prepended.loading.catch(() => cache.delete(key));
  }
  const lookup = await prepended.loading;
  if (engine.reload) await lookup.refresh();
  return { lookup, helpers: engine.helpers, settings: engine.settings };
}

/** A tenant may get its theme while the app runs. */
function hasNewFolder(prepended: Prepended): boolean {
  if (prepended.absent.length === 0 || performance.now() - prepended.lookedAt < BETWEEN_LOOKS) return false;
  prepended.lookedAt = performance.now();
  return prepended.absent.some((folder) => listFiles(folder).length > 0);
}

/** Adds the folders that are missing or empty to `absent`, to be checked again later. */
async function load(engine: Engine, folders: readonly string[], absent: string[]): Promise<Lookup> {
  const { stores: own, formats } = engine.lookup.catalog;
  if (!engine.reload && !engine.settings.precompiled)
    absent.push(...folders.filter((folder) => listFiles(folder).length === 0));
  const isOwn = ({ label }: TemplateStore): boolean => own.some((store) => store.label === label);
  // The layouts folder beside a theme may be the app's own, and that must not come before the theme.
  const stores = folders.flatMap((folder) =>
    engine.storesFor([folder]).filter((store, at, all) => at === all.length - 1 || !isOwn(store)),
  );
  for (const store of stores) store.isOverlay = true;
  await Promise.all(stores.map((store) => store.refresh()));
  return new Lookup([...stores, ...own], formats);
}
