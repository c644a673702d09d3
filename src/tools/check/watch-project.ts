import { basename, resolve, sep } from "node:path";
import { watch } from "chokidar";
import { messageOf } from "../../errors/describe.ts";
import { isIgnored } from "../../lookup/list-files.ts";

export type FileEvent = "add" | "change" | "unlink";

/** Matches the files that can change what TypeScript finds. */
const SOURCE = /\.(?:[cm]?[jt]sx?|json)$/;

/**
 * Reports each change to a template in the view folders, or to a module or a configuration under the root.
 * It resolves once it is watching, to a function that stops it.
 */
export async function watchProject(
  root: string,
  viewFolders: readonly string[],
  report: (file: string, event: FileEvent) => void,
): Promise<() => Promise<void>> {
  const views = viewFolders.map((folder) => resolve(folder));
  const roots = [resolve(root), ...views];
  const matters = (file: string): boolean =>
    SOURCE.test(file) || views.some((folder) => resolve(file).startsWith(folder));
  // A folder inside the root is watched with the root, which also sees it being made.
  const outside = views.filter((folder) => !folder.startsWith(roots[0] + sep));
  const watcher = watch([roots[0]!, ...outside], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path, stats) =>
      !roots.includes(resolve(path)) &&
      (isIgnored(basename(path)) || (stats?.isFile() === true && !matters(path))),
  });
  for (const event of ["add", "change", "unlink"] as const)
    watcher.on(event, (file) => report(resolve(file), event));
  watcher.on("error", (error) => console.error(`Some changes may be missed. ${messageOf(error)}`));
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return () => watcher.close();
}
