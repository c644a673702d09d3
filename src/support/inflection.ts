import { pluralize, singularize } from "inflection";
import { BoundedMap } from "./bounded-map.ts";

/** A word starts at a capital after a small letter or a digit, and at the last capital of `HTMLPage`. */
const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

const plurals = new BoundedMap<string>();

/** `line_item` for `LineItem` or `lineItem`. Dashes and spaces stay. */
export function underscore(name: string): string {
  return name.replace(WORD_START, "_").toLowerCase();
}

/** `line_item` for `LineItem`, `lineItem` or `line-item`. */
export function snakeCase(name: string): string {
  return underscore(name.replace(/[-\s]+/g, "_"));
}

/** `lineItem` for `line_item` or `line-item`. */
export function camelCase(name: string): string {
  return name.replace(/(?<=.)[-_\s]+(.)/gu, (_match, letter: string) => letter.toUpperCase());
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

/**
 * The plural of one English word. Pass only the last word of a name, because the library knows an
 * irregular word only when it stands alone. Its rules are slow to try, so the results are cached.
 */
export function pluralOf(word: string): string {
  return plurals.get(word) ?? plurals.remember(word, word && pluralize(word));
}

/** The singular of one English word. */
export function singularOf(word: string): string {
  return singularize(word);
}

/** The singular and plural of a model's name, in snake case. */
export function modelWords(name: string): { singular: string; plural: string } {
  const singular = snakeCase(name);
  return { singular, plural: singular.replace(/[^_/]+$/, pluralOf) };
}
