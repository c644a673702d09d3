import { originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import { moduleRunnerTransformSync, type OxcError, type TransformResult, transformSync } from "oxc-transform";
import { NOWHERE, offsetOf, type SourceFile } from "../../errors/source-location.ts";
import { syntaxError } from "../../errors/template-error.ts";
import type { Translation } from "./module-handler.ts";

type Code = Pick<Translation, "code" | "map">;

/** The names by which a transpiled body reaches its imports and exports, in this order. */
export const BODY_PARAMETERS = [
  "__vite_ssr_exports__",
  "__vite_ssr_import__",
  "__vite_ssr_dynamic_import__",
  "__vite_ssr_import_meta__",
  "__vite_ssr_exportAll__",
] as const;

/**
 * Turns a TypeScript module into the body of an async function. Unlike a module, a function can be
 * collected when its template is reloaded, and runs the same under any loader, or none.
 */
export function transpile(source: SourceFile, { code }: Code): string {
  return steps(source, code, false)[1].code;
}

/** Gives the offset in the template of a line and column of its transpiled body. */
export function positionMapper(
  source: SourceFile,
  { code, map }: Code,
): (line: number, column: number) => number | undefined {
  const [stripped, body] = steps(source, code, true);
  const maps = [body.map, stripped.map, ...(map ? [map()] : [])].map(
    (each) => new TraceMap(each as SourceMapInput),
  );
  return (line, column) => {
    let position = { line, column: column - 1 };
    for (const each of maps) {
      const found = originalPositionFor(each, position);
      if (found.line === null) return undefined;
      position = found;
    }
    return offsetOf(source.text, position.line, position.column + 1);
  };
}

export function stripTypes(source: SourceFile, code: string, sourcemap: boolean): TransformResult {
  const stripped = transformSync("template.ts", code, {
    lang: "ts",
    sourceType: "module",
    target: "es2023",
    sourcemap,
  });
  refuse(stripped.errors, source);
  return stripped;
}

function steps(source: SourceFile, code: string, sourcemap: boolean) {
  const stripped = stripTypes(source, code, sourcemap);
  const body = moduleRunnerTransformSync("template.js", stripped.code, { sourcemap });
  refuse(body.errors, source);
  return [stripped, body] as const;
}

function refuse(errors: readonly OxcError[], source: SourceFile): void {
  const error = errors.find(({ severity }) => String(severity) === "Error");
  if (error) throw syntaxError(error.message, source, NOWHERE);
}
