import { pluralize } from "inflection";
import type { RenderSettings } from "./settings.ts";

/** `line_item` for `LineItem`, `lineItem` or `line-item`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[-\s]+/gu, "_").toLowerCase();
}

/** `lineItem` for `line_item` or `line-item`. */
export function camelCase(name: string): string {
  return name.replace(/(?<=.)[-_\s]+(.)/gu, (_match, letter: string) => letter.toUpperCase());
}

/** The name of a record's model as it was given: by the `modelName` option, else by its class. */
export function givenModelName(record: object, settings: RenderSettings): string | undefined {
  const name: unknown = settings.modelName?.(record) ?? Object.getPrototypeOf(record)?.constructor?.name;
  return typeof name === "string" && name !== "" && name !== "Object" ? name : undefined;
}

/** The singular and plural of a model's name, in snake case. */
export function modelWords(name: string): { singular: string; plural: string } {
  const singular = snakeCase(name);
  return { singular, plural: singular.replace(/[^_/]+$/, (word) => pluralize(word)) };
}
