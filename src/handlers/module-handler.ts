import { loadUnbundled } from "../compiler/modules/load-unbundled.ts";
import type { ModuleExports, Translation } from "../compiler/translation.ts";
import type { Handler, TemplateSource } from "./handler.ts";
import type { Program } from "./program.ts";
import { asTemplateFunction } from "./template-function.ts";

export type { ModuleExports, Translation };

/** The two halves of a handler whose templates are modules. Only the first needs the compiler. */
export interface ModuleSteps {
  readonly defaultFormat?: string;
  translate(source: TemplateSource): Promise<Translation>;
  instantiate(exports: ModuleExports, source: TemplateSource): Pick<Program, "async" | "run">;
}

export type ModuleHandler = Handler & ModuleSteps;

let compiler: Promise<typeof import("../compiler/modules/compiler.ts")> | undefined;

export function loadCompiler(): NonNullable<typeof compiler> {
  compiler ??= loadUnbundled("./compiler.ts", "compiling a template");
  return compiler;
}

export function moduleHandler(steps: ModuleSteps): ModuleHandler {
  return {
    ...steps,
    async compile(source) {
      const { evaluate } = await loadCompiler();
      const translation = await steps.translate(source);
      const { exports, trace } = await evaluate(source, translation);
      const { effects } = translation;
      return asTemplateFunction({ ...steps.instantiate(exports, source), effects, trace });
    },
  };
}

export function isModuleHandler(handler: Handler): handler is ModuleHandler {
  return "instantiate" in handler;
}
