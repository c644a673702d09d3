import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkString } from "../errors/check-options.ts";
import type { Folder, ViewsOptions } from "./options.ts";

/** A folder of templates, and what goes before each path in it. */
export interface Mount {
  readonly root: string;
  readonly prefix: "" | "layouts/";
}

export function toPath(place: Folder, what: string): string {
  return place instanceof URL ? resolve(fileURLToPath(place)) : resolve(checkString(place, what));
}

/** The folders that some options name, in the order in which they are looked up. */
export function mountsOf({ views = [], layouts }: Pick<ViewsOptions, "views" | "layouts">): Mount[] {
  const roots = (folders: Folder | readonly Folder[], what: string): string[] =>
    [folders].flat().map((folder) => toPath(folder, what));
  const forLayouts = (root: string): Mount => ({ root, prefix: "layouts/" });
  const named = roots(layouts ?? [], "A layouts folder").map(forLayouts);
  const mounts = roots(views, "A views folder").flatMap((root): Mount[] => [
    ...(layouts === undefined ? [forLayouts(join(dirname(root), "layouts"))] : []),
    { root, prefix: "" },
  ]);
  // Several view folders may have one layouts folder beside them. It counts for the last, so that
  // the layouts inside an earlier one, such as a theme, win.
  return [...named, ...mounts].filter(
    (mount, at, all) =>
      all.findLastIndex(({ root, prefix }) => root === mount.root && prefix === mount.prefix) === at,
  );
}
