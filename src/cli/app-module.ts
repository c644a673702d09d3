import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { invalidArgument } from "../errors/view-error.ts";
import { evaluate } from "../handlers/modules/evaluate.ts";
import { importFrom, resolveImport } from "../handlers/modules/import-from.ts";
import type { ModuleExports } from "../handlers/modules/module-handler.ts";
import * as routeTables from "../routing/route-table.ts";

const CONVENTIONAL = ["", "src/"].flatMap((folder) =>
  ["app.ts", "server.ts", "app.js", "server.js"].map((name) => folder + name),
);

/** The absolute path of the module that was named, else of a conventional one. */
export function findAppModule(named: string | undefined): string {
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  const found = (named === undefined ? CONVENTIONAL : [named]).find(isFile);
  if (found !== undefined) return resolve(found);
  throw invalidArgument(
    named === undefined
      ? "There is no app.ts or server.ts, here or in src/. Name the app's module, as in action-view routes src/main.ts."
      : `There is no module ${named}. Write its path, with the ending.`,
  );
}

/** Imports a module with the app's tsx if it has one, which knows `paths` and CommonJS, else as a template would. */
export async function importAppModule(file: string): Promise<ModuleExports> {
  const tsx = /\.[cm]?tsx?$/.test(file) ? resolveImport(file, "tsx") : "";
  if (tsx.startsWith("file:")) await import(tsx);
  // A module that imports itself is not waited for, so another file stands as the importer.
  return importFrom(resolve("package.json"), pathToFileURL(file).href, evaluate);
}

/** Each copy of this package has route tables of its own, and tsx may have given the app another copy. */
export async function routeTableModules(file: string): Promise<(typeof routeTables)[]> {
  const require = createRequire(file);
  const required = Object.values(require.cache).flatMap((module) => {
    const isCopy = module && /[\\/]routing[\\/]route-table\.[jt]s$/.test(module.filename);
    return isCopy && "routeTableOf" in module.exports ? [module.exports] : [];
  });
  const entry = import.meta.resolve("fastify-action-view");
  const mapped = await import(entry.replace(/index(?=\.[jt]s$)/, "routing/route-table"));
  return [routeTables, mapped, ...required];
}
