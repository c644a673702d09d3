import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { messageOf } from "../errors/describe.ts";
import { NOWHERE, type SourceFile } from "../errors/source-location.ts";
import { TemplateError } from "../errors/template-error.ts";
import { compileProgram } from "../handlers/compile.ts";
import type { AnyHandler, TemplateSource } from "../handlers/handler.ts";
import type { Program } from "../handlers/program.ts";
import { baseOf, folderOf, type TemplateName } from "./file-name.ts";
import type { FormatRegistry } from "./formats.ts";

/** A compiled template, or one that failed to compile and says so when it is rendered. */
export class Template {
  readonly name: TemplateName;
  readonly source: TemplateSource;
  readonly folder: string;
  readonly isPartial: boolean;
  /** The format of the build that holds its code, if it is precompiled. */
  readonly buildFormat: number | undefined;
  readonly error: TemplateError | undefined;
  private readonly compiled: Program | TemplateError;

  constructor(
    name: TemplateName,
    source: TemplateSource,
    compiled: Program | TemplateError,
    buildFormat?: number,
  ) {
    this.name = name;
    this.source = source;
    this.folder = folderOf(name.path);
    this.isPartial = baseOf(name.path).startsWith("_");
    this.buildFormat = buildFormat;
    this.error = compiled instanceof TemplateError ? compiled : undefined;
    this.compiled = compiled;
  }

  get program(): Program {
    if (this.error !== undefined) throw this.error;
    return this.compiled as Program;
  }
}

export function templateSource(
  file: SourceFile,
  name: TemplateName,
  handler: AnyHandler,
  formats: FormatRegistry,
): TemplateSource {
  const format = name.format ?? handler.defaultFormat ?? "html";
  return { file: file.file, text: file.text, format, language: formats.languageOf(format) };
}

export async function compileTemplate(
  name: TemplateName,
  source: TemplateSource,
  handler: AnyHandler,
  helpers: HelperDeclarations,
): Promise<Template> {
  try {
    return new Template(name, source, await compileProgram(handler, source, helpers));
  } catch (cause) {
    if (cause instanceof TemplateError) return new Template(name, source, cause);
    const error = new TemplateError("AV_TEMPLATE_SYNTAX", messageOf(cause), {
      source,
      offset: NOWHERE,
      cause,
    });
    return new Template(name, source, error);
  }
}
