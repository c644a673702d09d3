// Every value exported here is a helper in all templates, and so a public name.

export * from "./assets/helpers.ts";
export * from "./cache/helpers.ts";
export * from "./dates/helpers.ts";
export { defer } from "./defer.ts";
export * from "./forms/helpers.ts";
export { fragment } from "./fragment.ts";
export * from "./i18n/helpers.ts";
export * from "./links/helpers.ts";
export * from "./numbers/helpers.ts";
export { contentFor, hasContentFor, provide, yield } from "./regions.ts";
export { capture, render } from "./render.ts";
export * from "./script.ts";
export * from "./tags/helpers.ts";
export * from "./text/helpers.ts";
export * from "./turbo/helpers.ts";
export * from "./xml.ts";
