export { ViewError } from "../errors/view-error.ts";
export { defineBuilder } from "./define-builder.ts";
export type { AnyClass } from "./joins.ts";
export type {
  Classes,
  ClassesByMethod,
  ConstructorCalls,
  JoinMethod,
  TreeBlock,
  TreeBuilder,
  TreeListener,
  TreeProperties,
} from "./tree-builder.ts";
