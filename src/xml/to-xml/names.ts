import { isIterable } from "../../support/guards.ts";
import { capitalize, type Inflector, underscore } from "../../support/inflection.ts";
import type { ToXmlOptions } from "./options.ts";

const INNER_SEPARATOR = /(?<=[^_])[_ ](?=_*[^_])/g;

/** The name of the element for a key. */
export function elementName(key: string, { camelize, dasherize }: ToXmlOptions): string {
  if (camelize) {
    const name = key.replace(/(?<=[^_])[-_ ](\p{L}|\d)/gu, (_match, first: string) => first.toUpperCase());
    return camelize === "lower" ? name.replace(/^./u, (first) => first.toLowerCase()) : capitalize(name);
  }
  if (dasherize === false) return key;
  // A key such as "URL" or "FirstName" is not in camel case, so its capitals are kept.
  return (/^_*\p{Ll}/u.test(key) ? underscore(key) : key).replace(INNER_SEPARATOR, "-");
}

/** The key of the items of an array. */
export function itemKeyOf(key: string, inflector: Inflector): string {
  return changeLastWord(key, (word) => inflector.singular(word)) || key;
}

/** The key of a value that was given none. */
export function defaultRoot(value: unknown, inflector: Inflector): string {
  if (!Array.isArray(value)) return kindOf(value) ?? "hash";
  const kind = value.length > 0 ? kindOf(value[0]) : undefined;
  return kind && value.every((item) => kindOf(item) === kind)
    ? changeLastWord(kind, (word) => inflector.plural(word))
    : "objects";
}

export function isList(value: unknown): value is Iterable<unknown> {
  return isIterable(value) && !(value instanceof Map || value instanceof Uint8Array);
}

function kindOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return "object";
  if (typeof value === "bigint" || Number.isInteger(value)) return "integer";
  if (typeof value === "number") return "float";
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  if (typeof name !== "string" || ["", "Object", "Map"].includes(name)) return undefined;
  return name.replace(/^\p{Lu}+(?!\p{Ll})|^./u, (start) => start.toLowerCase());
}

function changeLastWord(key: string, change: (word: string) => string): string {
  return key.replace(/[A-Z]?[a-z]{1,40}$/, change);
}
