import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

export const PACKAGE = "fastify-action-view";

const DEPENDENCY_LISTS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/** The nearest folder above a file, within its workspace folder, whose `package.json` depends on the package. */
export function findApp(file: string, workspaceFolder: string): string | undefined {
  return foldersUpFrom(dirname(file)).find((folder) => {
    const path = relative(workspaceFolder, folder);
    if (path.split(sep)[0] === ".." || isAbsolute(path)) return false;
    const manifest = readManifest(folder);
    return DEPENDENCY_LISTS.some((list) => manifest?.[list]?.[PACKAGE] !== undefined);
  });
}

/** The command-line script of the app's own copy. Node's resolver would remember a copy that has been removed. */
export function findServer(app: string): string | undefined {
  for (const folder of foldersUpFrom(app)) {
    const installed = join(folder, "node_modules", PACKAGE);
    const script = readManifest(installed)?.bin?.["action-view"];
    if (script && existsSync(join(installed, script))) return join(installed, script);
  }
  return undefined;
}

function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function readManifest(folder: string): Record<string, Record<string, string> | undefined> | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  } catch {
    // A manifest that is missing, or half edited, names no dependency.
    return undefined;
  }
}
