import { randomUUID } from "node:crypto";
import type { CoreSettings } from "../rendering/settings.ts";
import { entryOf } from "../support/entry-of.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { encodeKey } from "./key.ts";

const identities = new WeakMap<object, string>();
const builtInClasses = new WeakMap<object, string>();
const ranks = new WeakMap<object, number>();
const namesakes = new WeakMap<object, Map<string, number>>();

/**
 * Text that differs whenever a value does, and is the same on every server if the value is data.
 * Unlike a key, which the app chooses, it is never refused.
 */
export function fingerprintOf(value: unknown, settings: CoreSettings): string {
  const seen = new Map<object, number>();
  const print = (each: unknown): string => {
    if (typeof each === "string") return JSON.stringify(each);
    if (typeof each === "function") return `${rankOf(each)} ${sourceOf(each)}`;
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
      // The object may have private state, so only this very object may stand for it.
      return entryOf(identities, each, randomUUID);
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
  return Function.prototype.toString.call(callable) + (isSubclass ? sourceOf(parent) : "");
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

/** How many other functions the app was given under the same name before this one. */
export function rankOf(callable: object): number {
  return ranks.get(callable) ?? 0;
}
