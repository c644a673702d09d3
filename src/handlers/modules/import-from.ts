import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolve } from "import-meta-resolve";
import type { SourceFile } from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";
import { noteImport } from "./imported-files.ts";
import type { ModuleExports } from "./module-handler.ts";
import { vitestImport } from "./vitest-loader.ts";

type Evaluate = (
  source: SourceFile,
  module: { code: string },
  exports: Record<string, unknown>,
) => Promise<unknown>;

const OWN_PACKAGE = /^fastify-action-view(\/|$)/;

/** Node 20 loads no TypeScript. Later ones refuse an enum, and an import of `./x.js` that means `./x.ts`. */
const BEYOND_NODE = new Set([
  "ERR_UNKNOWN_FILE_EXTENSION",
  "ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX",
  "ERR_MODULE_NOT_FOUND",
]);

/** Stands in for Node's module cache, for the TypeScript files that this Node cannot load. */
const stripped = new Map<
  string,
  { exports: ModuleExports; loading: Promise<unknown>; imports: Set<string> }
>();

/** Imports a module as if from a file, through the app's own loader, so that both share it. */
export async function importFrom(
  file: string,
  specifier: string,
  evaluate: Evaluate,
): Promise<ModuleExports> {
  // Trusted markup is known by its class, so a template must get the copy that renders it.
  if (OWN_PACKAGE.test(specifier)) return import(specifier);
  const url = resolveImport(file, specifier);
  if (url.startsWith("file:")) noteImport(fileURLToPath(url));
  try {
    return await importAsTheAppDoes(url);
  } catch (error) {
    const unloadable = BEYOND_NODE.has((error as NodeJS.ErrnoException)?.code ?? "");
    if (unloadable && /^file:.*\.m?ts$/.test(url) && isFile(url))
      return loadTypeScript(fileURLToPath(url), file, evaluate);
    throw error;
  }
}

/** The URL of a module. A name that Node cannot resolve is left for the app's loader to know. */
export function resolveImport(file: string, specifier: string): string {
  let url: string;
  try {
    url = resolve(specifier, pathToFileURL(file).href);
  } catch {
    return specifier;
  }
  if (!url.startsWith("file:")) return url;
  const spellings = [url, url.replace(/\.(m?)js$/, ".$1ts"), url.replace(/\.(m?)ts$/, ".$1js")];
  const completions = [".ts", ".js", "/index.ts", "/index.js"].map((ending) => url + ending);
  return [...spellings, ...completions].find(isFile) ?? url;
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

function isFile(url: string): boolean {
  try {
    return statSync(new URL(url)).isFile();
  } catch {
    return false;
  }
}

async function importAsTheAppDoes(url: string): Promise<ModuleExports> {
  const inVitest = await vitestImport();
  if (inVitest) return inVitest(url.startsWith("file:") ? fileURLToPath(url) : url);
  return url.endsWith(".json") ? import(url, { with: { type: "json" } }) : import(url);
}

async function loadTypeScript(file: string, importer: string, evaluate: Evaluate): Promise<ModuleExports> {
  let module = stripped.get(file);
  if (!module) {
    const exports = {};
    const loading = readFile(file, "utf8").then((text) => evaluate({ file, text }, { code: text }, exports));
    loading.catch(() => stripped.delete(file));
    module = { exports, loading, imports: new Set() };
    stripped.set(file, module);
  }
  stripped.get(importer)?.imports.add(file);
  // In a cycle, the module that closes it gets the exports as far as they are set, as in Node.
  if (!reaches(file, importer, new Set())) await module.loading;
  return module.exports;
}

function reaches(from: string, to: string, seen: Set<string>): boolean {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return [...(stripped.get(from)?.imports ?? [])].some((next) => reaches(next, to, seen));
}
