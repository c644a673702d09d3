import type { DecodedSourceMap } from "@jridgewell/trace-mapping";
import type { SourceFile } from "../errors/source-location.ts";
import type { Language } from "../output/markup.ts";
import type { Effects } from "./effects/effects.ts";

/** A template file, as a handler gets it. */
export interface TemplateSource extends SourceFile {
  /** The format in the file's name, else the handler's default. */
  readonly format: string;
  /** The escaping rules of that format. */
  readonly language: Language;
}

/** A template as a TypeScript module. */
export interface Translation {
  readonly code: string;
  /** They are absent when the handler cannot tell them from the source. */
  readonly effects?: Effects;
  /** Maps the code to the template. It is absent when the code is the template. */
  readonly map?: () => DecodedSourceMap;
}

/**
 * What a module exports, by name.
 *
 * @example
 * const instantiate = (exports: ModuleExports) => exports.default as TemplateFunction;
 */
export type ModuleExports = Readonly<Record<string, unknown>>;
