export type { FieldName } from "./forms/field-name.ts";
export { FormBuilder } from "./forms/form-builder.ts";
export type { FormWithOptions } from "./forms/form-with.ts";
export type { Choices } from "./selects/options.ts";
export type { TagBuilder } from "./tags/tag-builder.ts";
