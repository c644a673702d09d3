export { ScriptText } from "./script.ts";
