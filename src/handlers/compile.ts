import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { loadUnbundled } from "../compiler/modules/load-unbundled.ts";
import type { TemplateSource, Translation } from "../compiler/translation.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { type AnyHandler, isModuleHandler, type ModuleHandler } from "./handler.ts";
import { notATemplate, type Program, toProgram } from "./program.ts";

let compiler: Promise<typeof import("../compiler/modules/compiler.ts")> | undefined;

/** The compiler loads when the first template needs it, so a precompiled app never loads it. */
export function loadCompiler(): NonNullable<typeof compiler> {
  // The path is relative to load-unbundled.ts.
  compiler ??= loadUnbundled("./compiler.ts", "compiling a template");
  return compiler;
}

export async function compileProgram(
  handler: AnyHandler,
  source: TemplateSource,
  helpers: HelperDeclarations,
): Promise<Program> {
  if (!isModuleHandler(handler)) {
    const template = await handler.compile(source);
    if (typeof template !== "function") throw notATemplate("compile", template);
    return toProgram(template, helpers);
  }
  const { evaluate } = await loadCompiler();
  const translation = await translate(handler, source);
  const { exports, trace } = await evaluate(source, translation);
  return toProgram(handler.instantiate(exports, source), helpers, { effects: translation.effects, trace });
}

export async function translate(handler: ModuleHandler, source: TemplateSource): Promise<Translation> {
  const translation = await handler.translate(source);
  if (typeof translation?.code === "string") return translation;
  throw invalidArgument(
    `The handler's translate() returned ${describe(translation)}. Return { code }, the code of a module.`,
  );
}
