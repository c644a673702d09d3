import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { SourceFile } from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";
import type { ModuleExports } from "../translation.ts";
import { appHasRequired, hasTypeScriptLoader } from "./app-process.ts";
import { asEsModule } from "./common-js.ts";
import { warnOfSecondCopy } from "./emitted-files.ts";
import { noteImport } from "./imported-files.ts";
import { declaredFormat, isFile, isInstalled, isTypeScript } from "./module-files.ts";
import { isBare, type Resolved, resolveImport } from "./resolve-import.ts";
import { type Evaluate, isBeyondNode, loadStripped } from "./stripped-modules.ts";
import { tsconfigsFor } from "./tsconfig.ts";
import { vitestImport } from "./vitest-loader.ts";

const OWN_PACKAGE = /^fastify-action-view(\/|$)/;
const MODULE_SYNTAX = /^\s*(?:import|export) (?!type |interface |declare )/m;

/** Imports a module as if from a file, through the app's own loader, so that both share it. */
export async function importFrom(
  importer: string,
  specifier: string,
  evaluate: Evaluate,
): Promise<ModuleExports> {
  // Trusted markup is known by its class, so a template must get the copy that renders it.
  if (OWN_PACKAGE.test(specifier)) return import(specifier);
  const inVitest = await vitestImport();
  let resolved: Resolved;
  try {
    resolved = resolveImport(importer, specifier);
  } catch (error) {
    return importUnknownName(importer, specifier, inVitest ?? ((name) => import(name)), error as Error);
  }
  const { url, file, isEmitted } = resolved;
  if (!file) return inVitest ? inVitest(url) : import(url);
  noteImport(file);
  if (!isEmitted) warnOfSecondCopy(file);
  if (inVitest) return inVitest(isSeenFromRoot(specifier, resolved) ? specifier : file);

  const required = requiredCopy(importer, specifier, resolved);
  if (required) {
    try {
      return asEsModule(createRequire(importer)(required));
    } catch (error) {
      // A package that declares no type may hold ES modules, and one that waits can only be imported.
      if (!/^ERR_REQUIRE_/.test((error as NodeJS.ErrnoException)?.code ?? "")) throw error;
    }
  }
  if (!isTypeScript(file) || !isFile(file))
    return file.endsWith(".json") ? import(url, { with: { type: "json" } }) : import(url);
  // Node warns before it refuses `import` and `export` in a file that is declared to be CommonJS.
  if (declaredFormat(file) === "commonjs" && MODULE_SYNTAX.test(await readFile(file, "utf8")))
    return loadStripped(file, importer, evaluate);
  return import(url).catch((error: unknown) => {
    if (isBeyondNode(error)) return loadStripped(file, importer, evaluate);
    throw error;
  });
}

/** An error at the place where a template names a module. */
export function importError(
  source: SourceFile,
  specifier: string,
  reason: string,
  options?: ErrorOptions,
): TemplateError {
  const offsets = [`"${specifier}"`, `'${specifier}'`].map((quoted) => source.text.indexOf(quoted));
  return new TemplateError("AV_TEMPLATE_IMPORT", reason, {
    source,
    offset: Math.max(...offsets),
    ...options,
  });
}

/** The app's loader may know a name that neither Node nor tsconfig.json does. */
async function importUnknownName(
  importer: string,
  specifier: string,
  load: (specifier: string) => Promise<ModuleExports>,
  unresolved: NodeJS.ErrnoException,
): Promise<ModuleExports> {
  try {
    return await load(specifier);
  } catch (error) {
    if (!/^ERR_(MODULE_NOT_FOUND|PACKAGE_|INVALID_MODULE)/.test((error as NodeJS.ErrnoException)?.code ?? ""))
      throw error;
    if (unresolved.code === "ERR_PACKAGE_PATH_NOT_EXPORTED") throw unresolved;
    const fault = tsconfigsFor(importer).find((tsconfig) => tsconfig.fault)?.fault;
    const advice = fault ?? "If it is an alias, add it to paths in tsconfig.json, and deploy that file.";
    throw new Error(`${unresolved.message}. ${advice}`, { cause: unresolved });
  }
}

/** Given the name of a package, Vitest applies its own aliases, but looks from the root of the project. */
function isSeenFromRoot(specifier: string, { file, isAlias }: Resolved): boolean {
  if (!isBare(specifier) || isAlias || !isInstalled(file!)) return false;
  try {
    return resolveImport(resolve("package.json"), specifier).file === file;
  } catch {
    return false;
  }
}

/** The file to load with `require`, where that is how the app has the module. */
function requiredCopy(
  importer: string,
  specifier: string,
  { file, isAlias, isEmitted }: Resolved,
): string | undefined {
  const require = createRequire(importer);
  // `import` would copy the exports once, and take all of them for the default.
  const isCompiled = isEmitted || (isTypeScript(file!) && hasTypeScriptLoader());
  if (isCompiled) return declaredFormat(file!) === "module" ? undefined : file;
  if (!isBare(specifier) || isAlias) return undefined;
  // A package may have one file for `import` and another for `require`, each with its own state.
  try {
    const other = require.resolve(specifier);
    return other !== file && appHasRequired(other) ? other : undefined;
  } catch {
    return undefined;
  }
}
