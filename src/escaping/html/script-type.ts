export { scriptLanguage } from "./script.ts";
