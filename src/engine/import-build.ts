import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { toPath } from "./folders.ts";
import type { ViewsOptions } from "./options.ts";
import { bundleKey } from "./stores.ts";

/** If `precompiled` names a folder, this returns the options with the build of that folder in its place. */
export async function importBuild(options: ViewsOptions): Promise<ViewsOptions> {
  const folder: unknown = options.precompiled;
  if (typeof folder !== "string" && !(folder instanceof URL)) return options;
  const root = toPath(folder, "The precompiled option");
  const entry = join(root, "index.mjs");
  if (!existsSync(entry)) {
    throw invalidArgument(
      `There is no build in ${describe(bundleKey(root))}. Run action-view build, and name the folder that it writes. ` +
        "A relative path starts from the working folder.",
    );
  }
  const build = await import(/* @vite-ignore */ pathToFileURL(entry).href);
  return { ...options, precompiled: build.default };
}
