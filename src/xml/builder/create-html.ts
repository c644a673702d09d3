export { createHtml } from "./html-builder.ts";
