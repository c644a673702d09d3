import { describe } from "../errors/describe.ts";
import { invalidArgument, type ViewError } from "../errors/view-error.ts";
import { givenModelName } from "../rendering/model-name.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { isThenable } from "../support/guards.ts";
import { isPlainObject } from "../support/plain-object.ts";

export type { CacheKey } from "../rendering/partials/item-cache.ts";

const DEEPEST_KEY = 50;

/** Encodes a key as text. Keys that differ, even only in a type or in nesting, get different text. */
export function encodeKey(key: unknown, settings: CoreSettings): string {
  if (isNothing(key)) throw invalidKey(`${describe(key)} does not say what the fragment shows.`);
  return encode(key, settings, 0);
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
  return encodeObject(value as Record<string, unknown>, givenModelName(value, settings), inner);
}

function encodeObject(
  object: Record<string, unknown>,
  model: string | undefined,
  inner: (value: unknown) => string,
): string {
  if (typeof object.cacheKey === "function") {
    const own: unknown = object.cacheKey();
    if (isNothing(own)) throw invalidKey(`the cacheKey() of ${describe(object)} gave ${describe(own)}.`);
    return `keyed${inner([model, own])}`;
  }
  // Without a model's name, the same id and time could be those of a row in another table.
  if (model !== undefined) {
    const version = object.updatedAt ?? object.updated_at;
    if (!isNothing(object.id) && !isNothing(version)) return `record${inner([model, object.id, version])}`;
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

function isNothing(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

function invalidKey(reason: string): ViewError {
  return invalidArgument(`This cannot be a cache key: ${reason}`);
}
