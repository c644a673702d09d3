export type { OptionalAttributes } from "./arguments.ts";
export type { Attributes } from "./attribute-names.ts";
export type { SentenceOptions } from "./joining.ts";
export type { DomPrefix, RecordNaming, RecordTagArguments } from "./record-tags.ts";
export type { ElementMethod, TagBuilder } from "./tag-builder.ts";
