import { randomInt, randomUUID } from "node:crypto";
import type { CoreSettings } from "../rendering/settings.ts";
import { entryOf } from "../support/entry-of.ts";
import { isAsync } from "../support/guards.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { encodeKey } from "./key.ts";

const identities = new WeakMap<object, string>();
const builtInClasses = new WeakMap<object, string>();
const ranks = new WeakMap<object, number>();
const namesakes = new WeakMap<object, Map<string, number>>();

/**
 * Text that differs whenever a value does, and is the same on every server if the value is data.
 * Unlike a key, which the app chooses, it is never refused. With `needsRank`, a function that has
 * no rank stands only for itself, since its source does not show its variables.
 */
export function fingerprintOf(value: unknown, settings: CoreSettings, needsRank = false): string {
  return printValue(value, settings, (each) =>
    typeof each === "function" && (!needsRank || ranks.has(each))
      ? `${rankOf(each)} ${sourceOf(each)}`
      : entryOf(identities, each, randomUUID),
  );
}

/** The fingerprint of a value that is all data, or else `undefined`. */
export function fingerprintOfData(value: unknown, settings: CoreSettings): string | undefined {
  let isData = true;
  const text = printValue(value, settings, () => {
    isData = false;
    return "";
  });
  return isData ? text : undefined;
}

/** `printOpaque` gets each function, and each object that may have private state. */
function printValue(value: unknown, settings: CoreSettings, printOpaque: (each: object) => string): string {
  const seen = new Map<object, number>();
  const print = (each: unknown): string => {
    if (typeof each === "string") return JSON.stringify(each);
    if (typeof each === "function") return printOpaque(each);
    if (typeof each !== "object" || each === null) return `${typeof each} ${String(each)}`;
    if (seen.has(each)) return `seen ${seen.get(each)}`;
    seen.set(each, seen.size);
    if (Array.isArray(each)) return `[${Array.from(each, print)}]`;
    if (each instanceof Map || each instanceof Set) return `${each.constructor.name}${print([...each])}`;
    if (each instanceof RegExp) return String(each);
    if (isPlainObject(each)) return `{${Object.entries(each).map(print)}}`;
    try {
      return encodeKey(each, settings);
    } catch {
      return printOpaque(each);
    }
  };
  return print(value);
}

/** The source of a function. For a class, it includes the source of its ancestors. */
function sourceOf(callable: object): string {
  const name = builtInClasses.get(callable);
  if (name) return name;
  const parent: unknown = Object.getPrototypeOf(callable);
  const isSubclass = typeof parent === "function" && parent !== Function.prototype;
  return sourceText(callable) + (isSubclass ? sourceOf(parent) : "");
}

/** Lets a name stand for a class of this package that apps extend, so that an edit to it changes no key. */
export function fingerprintAs(name: string, builtInClass: object): void {
  builtInClasses.set(builtInClass, name);
}

/**
 * Numbers a function that one scope of an app was given. Functions from one factory have the same
 * source and different variables, so only their order in the app tells them apart.
 */
export function rankFunction(app: object, name: string, callable: unknown): void {
  if (typeof callable !== "function" || ranks.has(callable)) return;
  const counts = entryOf(namesakes, app, () => new Map());
  const rank = counts.get(name) ?? 0;
  counts.set(name, rank + 1);
  ranks.set(callable, rank);
}

/** Numbers the functions of some helpers, with the methods of those that are objects. */
export function rankHelpers(app: object | undefined, helpers: object): void {
  const rank = (name: string, callable: object): void => {
    if (app) rankFunction(app, name, callable);
    // Helpers that are first seen in a request come in another order on each server.
    else if (!ranks.has(callable)) ranks.set(callable, randomInt(1, 2 ** 48));
  };
  const objects = new Set<object>();
  const valuesOf = (object: object): [string, unknown][] =>
    Object.entries(Object.getOwnPropertyDescriptors(object)).map(([name, { value }]) => [name, value]);
  const reach = (value: unknown): void => {
    if (isPlainObject(value) || Array.isArray(value) || value instanceof Map || value instanceof Set)
      objects.add(value);
  };
  for (const [name, value] of valuesOf(helpers)) {
    // The digest tells helpers apart by their source, but may not see that of an async one.
    if (typeof value === "function") rank(`helper ${name} ${isAsync(value) ? "" : sourceText(value)}`, value);
    else reach(value);
  }
  for (const object of objects) {
    const isCollection = object instanceof Map || object instanceof Set;
    for (const member of isCollection ? object.values() : valuesOf(object).map(([, value]) => value)) {
      if (typeof member === "function") rank(`method ${sourceText(member)}`, member);
      else reach(member);
    }
  }
}

function sourceText(callable: object): string {
  return Function.prototype.toString.call(callable);
}

/** How many other functions the app was given under the same name before this one. */
export function rankOf(callable: object): number {
  return ranks.get(callable) ?? 0;
}
