import { readFile } from "node:fs/promises";
import type { SourceFile } from "../../errors/source-location.ts";
import type { ModuleExports } from "../translation.ts";

export type Evaluate = (
  source: SourceFile,
  module: { code: string },
  exports: Record<string, unknown>,
) => Promise<{ readonly exports: ModuleExports }>;

interface StrippedModule {
  /** The exports as far as they are set. */
  readonly exports: ModuleExports;
  readonly loading: ReturnType<Evaluate>;
  readonly imports: Set<string>;
}

/** Node 20 loads no TypeScript. Later ones refuse an enum, and any import that is not spelt as JavaScript's. */
const REFUSALS = new Set([
  "ERR_UNKNOWN_FILE_EXTENSION",
  "ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX",
  "ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING",
  "ERR_MODULE_NOT_FOUND",
  "ERR_UNSUPPORTED_DIR_IMPORT",
  "ERR_IMPORT_ATTRIBUTE_MISSING",
  "ERR_PACKAGE_IMPORT_NOT_DEFINED",
  "ERR_INVALID_MODULE_SPECIFIER",
]);

/** These have no code: a type that is imported without `type`, and module syntax in a CommonJS file. */
const UNLINKED =
  /does not provide an export named|Named export .* not found|Export .* is not defined|Unexpected token 'export'|outside a module/;

/** Stands in for Node's module cache, for the TypeScript files that this Node cannot load. */
const stripped = new Map<string, StrippedModule>();

/** Whether Node refused a TypeScript module before running it, so that the engine may run it instead. */
export function isBeyondNode(error: unknown): boolean {
  if (error instanceof SyntaxError && UNLINKED.test(error.message)) return true;
  return REFUSALS.has((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

export async function loadStripped(
  file: string,
  importer: string,
  evaluate: Evaluate,
): Promise<ModuleExports> {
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
  return reaches(file, importer, new Set()) ? module.exports : (await module.loading).exports;
}

function reaches(from: string, to: string, seen: Set<string>): boolean {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return [...(stripped.get(from)?.imports ?? [])].some((next) => reaches(next, to, seen));
}
