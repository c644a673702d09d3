import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { evaluate } from "../../compiler/modules/evaluate.ts";
import { importFrom } from "../../compiler/modules/import-from.ts";
import { isFile, isTypeScript } from "../../compiler/modules/module-files.ts";
import { resolveSource } from "../../compiler/modules/resolve-import.ts";
import type { ModuleExports } from "../../compiler/translation.ts";
import { invalidArgument } from "../../errors/view-error.ts";

const CONVENTIONAL = ["", "src/"].flatMap((folder) =>
  ["app.ts", "server.ts", "app.js", "server.js"].map((name) => folder + name),
);

/** The absolute path of the module that was named, else of a conventional one. */
export function findAppModule(named: string | undefined): string {
  const found = (named === undefined ? CONVENTIONAL : [named]).find(isFile);
  if (found !== undefined) return resolve(found);
  throw invalidArgument(
    named === undefined
      ? "There is no app.ts or server.ts, here or in src/. Name the app's module, as in action-view routes src/main.ts."
      : `There is no module ${named}. Write its path, with the ending.`,
  );
}

/**
 * Imports a module with the app's tsx, which supports `paths` and CommonJS. Without tsx, it imports the
 * module as a template would.
 */
export async function importAppModule(file: string): Promise<ModuleExports> {
  const tsx = isTypeScript(file) && findTsx(file);
  if (tsx) await import(tsx);
  // A module's import of itself is not awaited, so another file is named as the importer.
  return importFrom(resolve("package.json"), pathToFileURL(file).href, evaluate);
}

function findTsx(file: string): string | undefined {
  try {
    return resolveSource(file, "tsx").url;
  } catch {
    return undefined;
  }
}
