// Every value exported here is a helper in all templates, and so a public name.

export * from "./assets/helpers.ts";
export * from "./cache/helpers.ts";
export { defer } from "./defer.ts";
export { h, raw } from "./escaping.ts";
export * from "./markup/helpers.ts";
export { contentFor, hasContentFor, provide, yield } from "./regions.ts";
export { capture, render } from "./render.ts";
export * from "./routes.ts";
export * from "./script.ts";
export * from "./text/helpers.ts";
export * from "./xml.ts";
