import { readdirSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";

/** Hidden files, editors' locks, swap files and auto-saves, and installed packages. */
export function isIgnored(name: string): boolean {
  return /^[.#~]|^node_modules$/.test(name);
}

/**
 * The error codes to ignore. A file may vanish during a listing when an editor saves, and a link may be
 * broken.
 */
const ABSENT = new Set(["ENOENT", "ENOTDIR", "ELOOP"]);

/** Two saves within this time may have the same timestamp. */
const CLOCK_STEP_MS = 2000;

export interface ListedFile {
  /** The absolute path. */
  readonly file: string;
  /** The path from the root, with forward slashes. */
  readonly path: string;
  readonly stats: Stats;
}

/** Is told of each path before it is read. A broken link has no stats. */
type Visitor = (file: string, stats: Stats | undefined, isLink: boolean) => void;

/** The files under a folder, in order of name, through symbolic links. A missing folder has none. */
export function listFiles(root: string, onVisit?: Visitor): ListedFile[] {
  const files: ListedFile[] = [];
  const visit = (file: string, path: string, isLink: boolean, ancestors: readonly string[]): void => {
    const stats = statOf(file);
    onVisit?.(file, stats, isLink);
    if (stats?.isFile() && path !== "") files.push({ file, path, stats });
    if (!stats?.isDirectory()) return;
    const identity = `${stats.dev}:${stats.ino}`;
    if (ancestors.includes(identity)) return;
    const [folder, lineage] = [join(file, sep), [...ancestors, identity]];
    const entries = unlessAbsent(() => readdirSync(file, { withFileTypes: true })) ?? [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name } = entry;
      if (!isIgnored(name))
        visit(folder + name, path ? `${path}/${name}` : name, entry.isSymbolicLink(), lineage);
    }
  };
  visit(root, "", false, []);
  return files;
}

export function statOf(file: string): Stats | undefined {
  return unlessAbsent(() => statSync(file, { throwIfNoEntry: false }));
}

/** Whether two readings show the same file, unchanged, or both show none. */
export function isSameFile(a: Stats | undefined, b: Stats | undefined): boolean {
  return a?.ino === b?.ino && a?.size === b?.size && a?.mtimeMs === b?.mtimeMs && a?.ctimeMs === b?.ctimeMs;
}

/** Whether a file is old enough that the next change to it will show in its stats. */
export function isSettled(stats: Stats): boolean {
  return Date.now() - stats.ctimeMs > CLOCK_STEP_MS;
}

function unlessAbsent<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
