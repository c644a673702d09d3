// All that needs the parser. It is loaded when the first template has to be compiled.
export { translateBuilder } from "../builder/translate.ts";
export { translateErb } from "../erb/codegen/translate.ts";
export { evaluate } from "./evaluate.ts";
