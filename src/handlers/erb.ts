import { loadCompiler, moduleHandler } from "./module-handler.ts";
import type { Program } from "./program.ts";

/** ERB with TypeScript inside. The compiler loads when the first template needs it. */
export const erbHandler = moduleHandler({
  translate: async (source) => (await loadCompiler()).translateErb(source),
  instantiate: (exports) => ({ async: exports.isAsync === true, run: exports.default as Program["run"] }),
});
