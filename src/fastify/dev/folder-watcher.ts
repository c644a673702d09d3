import { once } from "node:events";
import { basename } from "node:path";
import type { FSWatcher, watch } from "chokidar";
import { loadUnbundled } from "../../compiler/modules/load-unbundled.ts";
import { isIgnored } from "../../lookup/list-files.ts";
import type { Lookup } from "../../lookup/lookup.ts";
import { TemplateFolder } from "../../lookup/template-folder.ts";

/** An editor's save is often several changes in a row. */
const QUIET_MS = 30;

/** Tells when files in view folders change. */
export class FolderWatcher {
  private readonly watch: typeof watch;
  private readonly onChange: () => void;
  private readonly watchers = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;

  private constructor(chokidar: { watch: typeof watch }, onChange: () => void) {
    this.watch = chokidar.watch;
    this.onChange = onChange;
  }

  static async start(onChange: () => void): Promise<FolderWatcher> {
    return new FolderWatcher(await loadUnbundled("chokidar", "liveReload"), onChange);
  }

  /** Watches those of a lookup's folders that are not watched yet. */
  async add({ catalog }: Lookup): Promise<void> {
    for (const store of catalog.stores) {
      if (!(store instanceof TemplateFolder) || this.watchers.has(store.root)) continue;
      const ignored = (path: string): boolean =>
        path.startsWith(store.root) && path !== store.root && isIgnored(basename(path));
      const watcher = this.watch(store.root, { ignoreInitial: true, ignored });
      this.watchers.set(store.root, watcher);
      watcher.on("all", () => this.changed()).on("error", (error) => process.emitWarning(error as Error));
      await once(watcher, "ready");
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    await Promise.all([...this.watchers.values()].map((watcher) => watcher.close()));
  }

  private changed(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, QUIET_MS);
  }
}
