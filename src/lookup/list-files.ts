import { readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";

/** Hidden files, editors' locks, swap files and auto-saves, and installed packages. */
export function isIgnored(name: string): boolean {
  return /^[.#~]|^node_modules$/.test(name);
}

/**
 * The error codes to ignore. A file may vanish during a listing when an editor saves, and a link may be
 * broken.
 */
const ABSENT = new Set(["ENOENT", "ENOTDIR", "ELOOP"]);

export interface ListedFile {
  /** The absolute path. */
  readonly file: string;
  /** The path from the root, with forward slashes. */
  readonly path: string;
  readonly stats: Stats;
}

/** The files under a folder, in order of name, through symbolic links. A missing folder has none. */
export function listFiles(root: string): ListedFile[] {
  const files: ListedFile[] = [];
  const visit = (file: string, path: string, ancestors: readonly string[]): void => {
    const stats = unlessAbsent(() => statSync(file));
    if (stats?.isFile() && path !== "") files.push({ file, path, stats });
    if (!stats?.isDirectory()) return;
    const identity = `${stats.dev}:${stats.ino}`;
    if (ancestors.includes(identity)) return;
    for (const name of unlessAbsent(() => readdirSync(file))?.sort() ?? []) {
      if (!isIgnored(name))
        visit(join(file, name), path ? `${path}/${name}` : name, [...ancestors, identity]);
    }
  };
  visit(root, "", []);
  return files;
}

function unlessAbsent<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
