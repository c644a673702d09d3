export type { ModuleExports, Translation } from "../compiler/translation.ts";
export { isModuleHandler } from "./handler.ts";
