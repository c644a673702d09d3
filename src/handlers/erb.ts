import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { loadCompiler } from "./compile.ts";
import type { ModuleHandler } from "./handler.ts";
import type { ProgramFrame } from "./program.ts";
import type { Locals } from "./view.ts";

type CompiledTemplate = (runtime: ProgramFrame["runtime"], locals: Locals) => void;

/** ERB with TypeScript inside. */
export function createErbHandler(helpers: HelperDeclarations): ModuleHandler {
  return {
    name: "erb",
    translate: async (source) => (await loadCompiler()).translateErb(source, helpers),
    instantiate(exports) {
      const template = exports.default as CompiledTemplate;
      return {
        async: exports.isAsync === true,
        run: (frame: ProgramFrame, locals) => template(frame.runtime, locals),
      };
    },
  };
}
