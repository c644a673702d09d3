import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { messageOf } from "../../errors/describe.ts";
import { NOWHERE, type SourceFile } from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";
import type { ModuleExports, Translation } from "../translation.ts";
import { asEsModule, requireFrom } from "./common-js.ts";
import { HOST, type ModuleHost } from "./function-body.ts";
import { importError, importFrom } from "./import-from.ts";
import { resolveImport } from "./resolve-import.ts";
import { COMPILED_SUFFIX, stackTracer } from "./stack-trace.ts";
import { positionMapper, transpile } from "./transpile.ts";

interface Evaluated {
  readonly exports: ModuleExports;
  trace(error: unknown): number | undefined;
}

/** Runs a template's module, with its imports resolved from the template's own place. */
export async function evaluate(
  source: SourceFile,
  translation: Pick<Translation, "code" | "map">,
  exports: Record<string, unknown> = {},
): Promise<Evaluated> {
  const { file } = source;
  const { body, commonJs } = transpile(source, translation);
  const trace = stackTracer(source, () => positionMapper(source, translation));
  const module = { exports: {} };
  const given: Record<string, unknown> = commonJs
    ? {
        require: requireFrom(file),
        module,
        exports: module.exports,
        __filename: file,
        __dirname: dirname(file),
      }
    : {};
  const names = commonJs?.names ?? [];
  try {
    const run = runInThisContext(`(async function (${[HOST, ...names]}) {"use strict";\n${body}\n})`, {
      filename: file + COMPILED_SUFFIX,
      lineOffset: -1,
    });
    await run(hostOf(source, exports), ...names.map((name) => given[name]));
  } catch (cause) {
    if (cause instanceof TemplateError) throw cause;
    const code = cause instanceof SyntaxError ? "AV_TEMPLATE_SYNTAX" : "AV_TEMPLATE_RUNTIME";
    throw new TemplateError(code, messageOf(cause), { source, offset: trace(cause) ?? NOWHERE, cause });
  }
  return { exports: commonJs?.hasExports ? asEsModule(module.exports) : exports, trace };
}

function hostOf(source: SourceFile, exports: object): ModuleHost {
  const { file } = source;
  // An `import()` may run in every render, and resolving it reads the disk.
  const imported = new Map<string, ModuleExports>();
  const define = (name: string, get: () => unknown): void => {
    Object.defineProperty(exports, name, { enumerable: true, configurable: true, get });
  };
  let meta: object | undefined;
  return {
    get meta() {
      meta ??= {
        url: pathToFileURL(file).href,
        filename: file,
        dirname: dirname(file),
        resolve: (specifier: unknown) => resolveImport(file, String(specifier)).url,
      };
      return meta;
    },
    load: (specifier, names) => loadImport(source, specifier, names),
    async import(specifier) {
      const name = String(specifier);
      if (!imported.has(name)) imported.set(name, await loadImport(source, name, []));
      return imported.get(name)!;
    },
    export: define,
    exportAll(from) {
      for (const name of Object.keys(from))
        if (name !== "default" && !Object.hasOwn(exports, name)) define(name, () => from[name]);
    },
  };
}

async function loadImport(
  source: SourceFile,
  specifier: string,
  names: readonly string[],
): Promise<ModuleExports> {
  const loaded = await importFrom(source.file, specifier, evaluate).catch((cause: unknown) => {
    throw importError(source, specifier, `Cannot import "${specifier}": ${messageOf(cause)}`, { cause });
  });
  const missing = names.find((name) => !(name in loaded));
  if (missing === undefined) return loaded;
  const known = Object.keys(loaded).slice(0, 20).join(", ") || "nothing";
  throw importError(
    source,
    specifier,
    `"${specifier}" has no export named "${missing}". It exports ${known}.`,
  );
}
