import { describe } from "../errors/describe.ts";
import { invalidArgument, type ViewError } from "../errors/view-error.ts";
import { givenModelOf, isAbsent } from "../rendering/as-model.ts";
import { keyOf, modelNameOf } from "../rendering/records.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { isThenable } from "../support/guards.ts";
import { isPlainObject } from "../support/plain-object.ts";

export type { CacheKey } from "../rendering/partials/item-cache.ts";

const DEEPEST_KEY = 50;

/** Encodes a key as text. Keys that differ, even only in a type or in nesting, get different text. */
export function encodeKey(key: unknown, settings: CoreSettings): string {
  if (isAbsent(key)) throw invalidKey(`${describe(key)} does not say what the fragment shows.`);
  const text = encode(key, settings, 0);
  // The base path is in every link of a fragment, so it is a part of every key.
  return settings.basePath ? `${text} under ${JSON.stringify(settings.basePath)}` : text;
}

function encode(value: unknown, settings: CoreSettings, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function" || typeof value === "symbol" || Number.isNaN(value))
    throw invalidKey(`${describe(value)} has no value to go by.`);
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > DEEPEST_KEY) throw invalidKey(`it holds itself, or is nested over ${DEEPEST_KEY} deep.`);

  const inner = (each: unknown): string => encode(each, settings, depth + 1);
  if (Array.isArray(value)) return `[${Array.from(value, inner).join()}]`;
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw invalidKey("it holds an invalid Date.");
    return `date(${value.getTime()})`;
  }
  if (value instanceof Map) return `map${inner([...value])}`;
  if (value instanceof Set) return `set${inner([...value])}`;
  if (value instanceof URLSearchParams) return `query${inner([...value])}`;
  if (isThenable(value)) throw invalidKey("it holds a promise. Await it.");
  return encodeObject(value as Record<string, unknown>, settings, inner);
}

function encodeObject(
  object: Record<string, unknown>,
  settings: CoreSettings,
  inner: (value: unknown) => string,
): string {
  const model = modelNameOf(object, settings);
  if (typeof object.cacheKey === "function") {
    const own: unknown = object.cacheKey();
    if (isAbsent(own)) throw invalidKey(`the cacheKey() of ${describe(object)} gave ${describe(own)}.`);
    return `keyed${inner([model, own])}`;
  }
  // Without a model's name, the same id and time could be those of a row in another table.
  if (model !== undefined) {
    const version = object.updatedAt ?? object.updated_at;
    const key = keyOf(object, settings);
    if (key !== undefined && !isAbsent(version) && !isKeyedByContent(object, key))
      return `record${inner([model, key, version])}`;
  }
  if (isData(object)) return `data${inner([model, Object.entries(object)])}`;
  if (typeof object.toJSON === "function") return `json${inner([model, object.toJSON()])}`;
  throw invalidKey(
    `nothing tells when ${describe(object)} changes. Give it a cacheKey() method, or an id and an updatedAt.`,
  );
}

/** Fastify's `request.query` and `request.params` inherit from an empty object of their own. */
function isData(object: object): boolean {
  if (isPlainObject(object)) return true;
  const prototype: object = Object.getPrototypeOf(object);
  return Object.getPrototypeOf(prototype) === null && Reflect.ownKeys(prototype).length === 0;
}

/** Stored fragments hold all the content of a record whose key is not its `id`, and they must still be found. */
function isKeyedByContent(object: Record<string, unknown>, key: unknown): boolean {
  return (
    key !== object.id && !givenModelOf(object) && (isData(object) || typeof object.toJSON === "function")
  );
}

function invalidKey(reason: string): ViewError {
  return invalidArgument(`This cannot be a cache key: ${reason}`);
}
