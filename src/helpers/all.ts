// Every value exported here is a helper in all templates, and so a public name.
export { h, raw } from "./escaping.ts";
export { contentFor, hasContentFor, provide, yield } from "./regions.ts";
export { capture, render } from "./render.ts";
