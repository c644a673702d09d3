export { ViewError } from "../errors/view-error.ts";
export { defineBuilder } from "./define-builder.ts";
export type { TreeBuilder } from "./tree-builder.ts";
