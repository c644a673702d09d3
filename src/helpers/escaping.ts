export { h, raw } from "./tags/output.ts";
