import { type FSWatcher, type Stats, statfsSync, watch } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { isSameFile, isSettled, type ListedFile, listFiles, statOf } from "./list-files.ts";

/**
 * The file systems on which Linux queues a notice before the change itself returns: ext4, XFS, Btrfs, tmpfs,
 * OverlayFS, ZFS and F2FS. A network drive, or a folder that a virtual machine shares, may never send one.
 */
const LOCAL_TYPES = new Set([0xef53, 0x58465342, 0x9123683e, 0x01021994, 0x794c7630, 0x2fc12fc1, 0xf2f52010]);

/** This copy keeps working when an app's tests install fake timers. */
const nextTurn = setImmediate;

/** The watchers of one listing. They must not refer to the listing, or it could never be collected. */
class Watchers {
  isOpen = true;
  private readonly all: FSWatcher[] = [];
  private readonly devices = new Set<number>();

  add(folder: string, { dev }: Stats): void {
    if (!this.isOpen) return;
    const close = (): void => this.close();
    try {
      if (this.devices.has(dev) || LOCAL_TYPES.has(statfsSync(folder).type)) {
        this.devices.add(dev);
        this.all.push(watch(folder, { persistent: false }, close).on("error", close));
      } else close();
    } catch {
      // The system limits the number of watchers. Without them, the folder is listed for each render.
      close();
    }
  }

  /** Whether the watcher of a file's folder hears of every change to it. */
  covers({ nlink, dev }: Stats): boolean {
    return nlink === 1 && this.devices.has(dev);
  }

  close(): void {
    this.isOpen = false;
    for (const watcher of this.all.splice(0)) watcher.close();
  }
}

const abandoned = new FinalizationRegistry<Watchers>((watchers) => watchers.close());

/** The files under a folder at one moment. If it is watched, it can tell that none has changed without reading them. */
export class FolderListing {
  readonly files: readonly ListedFile[];
  private readonly watchers = new Watchers();
  /** What can change with no notice to a watched folder: the root, the targets of links, and mounted files. */
  private readonly polled: { file: string; stats: Stats | undefined; isTrusted: boolean }[] = [];

  constructor(root: string, isWatched: boolean) {
    const { watchers } = this;
    // Other systems deliver their notices late, so an edit could miss the next request.
    if (!isWatched || process.platform !== "linux") watchers.close();
    else abandoned.register(this, watchers);
    this.files = listFiles(root, (file, stats, isLink) => {
      if (!watchers.isOpen) return;
      if (stats?.isDirectory()) watchers.add(file, stats);
      if (file === root || isLink || (stats?.isFile() && !watchers.covers(stats)))
        this.polled.push({ file, stats, isTrusted: !stats?.isFile() || isSettled(stats) });
    });
  }

  /** Whether it is certain that nothing changed between the listing and this call. */
  async isCurrent(): Promise<boolean> {
    if (!this.watchers.isOpen) return false;
    // The event loop reads the queued notices between two turns. The first turn may follow an earlier reading.
    await nextTurn();
    await nextTurn();
    return (
      this.watchers.isOpen &&
      this.polled.every(({ file, stats, isTrusted }) => isTrusted && isSameFile(stats, statOf(file)))
    );
  }

  close(): void {
    this.watchers.close();
  }
}
