import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { loadCompiler } from "./compile.ts";
import type { ModuleHandler } from "./handler.ts";
import { type CompiledErb, ErbProgram } from "./program.ts";

/** ERB with TypeScript inside. */
export function createErbHandler(helpers: HelperDeclarations): ModuleHandler {
  return {
    name: "erb",
    translate: async (source) => (await loadCompiler()).translateErb(source, helpers),
    instantiate: (exports) => new ErbProgram(exports.default as CompiledErb, exports.isAsync === true),
  };
}
