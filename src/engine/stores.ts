import { relative, sep } from "node:path";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import {
  type Bundle,
  type BundledFolder,
  BundleStore,
  openBundle,
  type PrecompiledViews,
} from "../lookup/bundle.ts";
import { TemplateFolder } from "../lookup/template-folder.ts";
import type { TemplateLoader } from "../lookup/template-loader.ts";
import type { TemplateStore } from "../lookup/template-store.ts";
import { type Mount, mountsOf } from "./folders.ts";
import type { ViewsOptions } from "./options.ts";

type Sources = Pick<ViewsOptions, "views" | "layouts" | "precompiled">;

/** The stores for some folders: on disk, or in the bundle if there is one. They are empty until refreshed. */
export function storesOf(sources: Sources, loader: TemplateLoader): TemplateStore[] {
  if (sources.precompiled === undefined) {
    return mountsOf({ ...sources, views: sources.views ?? "views" }).map(
      ({ root, prefix }) => new TemplateFolder(root, prefix, loader),
    );
  }
  // `importBuild` has replaced a folder with its build.
  const bundle = openBundle(sources.precompiled as PrecompiledViews);
  const folders =
    sources.views === undefined
      ? bundle.folders
      : mountsOf(sources).flatMap((mount) => bundled(mount, bundle));
  return folders.map((folder) => new BundleStore(folder, loader));
}

/** How a bundle names a folder. */
export function bundleKey(root: string): string {
  return relative(process.cwd(), root).replaceAll(sep, "/") || ".";
}

function bundled({ root, prefix }: Mount, { folders }: Bundle): BundledFolder[] {
  const key = bundleKey(root);
  // An app that names its folders by absolute paths may be started from anywhere.
  const fits = (folder: BundledFolder): boolean =>
    folder.prefix === prefix &&
    (folder.root === key || (key.startsWith("..") && key.endsWith(`/${folder.root}`)));
  const found = folders.filter(fits).sort((a, b) => b.root.length - a.root.length);
  if (found.length > 0 || prefix !== "") return found.slice(0, 1);
  throw invalidArgument(
    `The precompiled views have no folder ${describe(key)}. Add it to the build: action-view build --views ${key}.`,
  );
}
