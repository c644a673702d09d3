import { originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import { type ParseResult, parseSync } from "oxc-parser";
import { type TransformResult, transformSync } from "oxc-transform";
import { locate, NOWHERE, offsetOf, type SourceFile } from "../../errors/source-location.ts";
import { syntaxError } from "../../errors/template-error.ts";
import type { Translation } from "../translation.ts";
import { type CommonJsUse, commonJsUse } from "./common-js.ts";
import { functionBody } from "./function-body.ts";
import type { PositionMapper } from "./stack-trace.ts";

type Code = Pick<Translation, "code" | "map">;

/**
 * Turns a TypeScript module into the body of an async function. Unlike a module, a function can be
 * collected when its template is reloaded, and runs the same under any loader, or none.
 */
export function transpile(
  source: SourceFile,
  module: Code,
): { body: string; commonJs: CommonJsUse | undefined } {
  const [stripped, body, parse] = steps(source, module, false);
  return { body: body.toString(), commonJs: commonJsUse(stripped.code, parse) };
}

/** Gives the offset in the template of a line and column of its transpiled body. */
export function positionMapper(source: SourceFile, module: Code): PositionMapper {
  const [stripped, body] = steps(source, module, true);
  return mapperThrough(
    [body.generateDecodedMap({ hires: "boundary" }), stripped.map, module.map?.()],
    source,
  );
}

export function stripTypes(source: SourceFile, { code, map }: Code, sourcemap: boolean): TransformResult {
  const stripped = transformSync("template.ts", code, {
    lang: "ts",
    sourceType: "module",
    target: "esnext",
    sourcemap,
  });
  const error = stripped.errors.find(({ severity }) => String(severity) === "Error");
  if (!error) return stripped;
  // The transformer counts in bytes.
  const before = Buffer.from(code).toString("utf8", 0, error.labels.at(-1)?.start ?? 0);
  const { line = 1, column = 1 } = locate({ file: source.file, text: code }, before.length);
  throw syntaxError(error.message, source, mapperThrough([map?.()], source)(line, column) ?? NOWHERE);
}

function steps(source: SourceFile, module: Code, sourcemap: boolean) {
  const stripped = stripTypes(source, module, sourcemap);
  let parsed: ParseResult | undefined;
  const parse = (): ParseResult => {
    parsed ??= parseSync("template.mjs", stripped.code);
    if (parsed.errors[0]) throw syntaxError(parsed.errors[0].message, source, NOWHERE);
    return parsed;
  };
  return [stripped, functionBody(stripped.code, parse), parse] as const;
}

/** Follows a position through source maps, the last transformation's first. */
function mapperThrough(maps: readonly (object | undefined)[], { text }: SourceFile): PositionMapper {
  const traces = maps.flatMap((map) => (map ? new TraceMap(map as SourceMapInput) : []));
  return (line, column) => {
    let position = { line, column: column - 1 };
    for (const trace of traces) {
      const found = originalPositionFor(trace, position);
      if (found.line === null) return undefined;
      position = found;
    }
    return offsetOf(text, position.line, position.column + 1);
  };
}
