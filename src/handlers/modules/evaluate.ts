import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { messageOf } from "../../errors/describe.ts";
import { NOWHERE, type SourceFile } from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";
import { HOST, type ModuleHost } from "./function-body.ts";
import { importError, importFrom } from "./import-from.ts";
import type { ModuleExports, Translation } from "./module-handler.ts";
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
  const body = transpile(source, translation);
  const trace = stackTracer(source, () => positionMapper(source, translation));
  try {
    const run = runInThisContext(`(async function (${HOST}) {"use strict";\n${body}\n})`, {
      filename: file + COMPILED_SUFFIX,
      lineOffset: -1,
    });
    await run(hostOf(source, exports));
  } catch (cause) {
    if (cause instanceof TemplateError) throw cause;
    const code = cause instanceof SyntaxError ? "AV_TEMPLATE_SYNTAX" : "AV_TEMPLATE_RUNTIME";
    throw new TemplateError(code, messageOf(cause), { source, offset: trace(cause) ?? NOWHERE, cause });
  }
  return { exports, trace };
}

function hostOf(source: SourceFile, exports: object): ModuleHost {
  const { file } = source;
  const define = (name: string, get: () => unknown): void => {
    Object.defineProperty(exports, name, { enumerable: true, configurable: true, get });
  };
  return {
    meta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
    load: (specifier, names) => loadImport(source, specifier, names),
    import: (specifier) => loadImport(source, String(specifier), []),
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
