import { entryOf } from "../../support/entry-of.ts";

/** The part of i18next's resource store that tells of changes. */
interface Store {
  on(event: string, listener: () => void): unknown;
}

/** The fields of an i18next instance that decide which text a key gives. */
interface Instance {
  readonly store?: Store;
  readonly language?: unknown;
  readonly options?: { readonly defaultNS?: unknown };
}

/** Clones of an instance share its store, so each store gets only one listener. */
const changesByStore = new WeakMap<Store, { count: number }>();

/** The state of an i18next instance at the time when some of its texts were remembered. */
export class Revision {
  private readonly instance: Instance;
  private store: Store | undefined = undefined;
  private changes = { count: 0 };
  private count = 0;
  private language: unknown = undefined;
  private namespace: unknown = undefined;

  constructor(instance: Instance) {
    this.instance = instance;
    this.advance();
  }

  /** Moves on to the present state, and says whether the texts may have changed since the last call. */
  advance(): boolean {
    const { store, language, options } = this.instance;
    const namespace = options?.defaultNS;
    const isSame = store === this.store && language === this.language && namespace === this.namespace;
    if (isSame && this.changes.count === this.count) return false;
    if (store) this.changes = entryOf(changesByStore, store, () => countChanges(store));
    this.store = store;
    this.count = this.changes.count;
    this.language = language;
    this.namespace = namespace;
    return true;
  }
}

/** The present revision of a library, if it is an i18next instance that has started. */
export function revisionOf(library: unknown): Revision | undefined {
  const isInstance =
    typeof library === "object" && typeof (library as Instance | null)?.store?.on === "function";
  return isInstance ? new Revision(library as Instance) : undefined;
}

function countChanges(store: Store): { count: number } {
  const changes = { count: 0 };
  for (const event of ["added", "removed"]) store.on(event, () => changes.count++);
  return changes;
}
