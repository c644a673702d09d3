import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { isThenable } from "../support/guards.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { classNameOf, type Join, joinParent, type Parent } from "./joins.ts";

export type Constructor = new (...args: unknown[]) => object;

// Blocks are synchronous, so all builders can share one current parent. That also lets them nest in one another.
let current: Parent | undefined;

/** Makes an object from a constructor's arguments, then properties, then a block. */
export function make(Class: Constructor, args: unknown[], joins: readonly Join[]): object {
  const block = typeof args.at(-1) === "function" ? args.pop() : undefined;
  const properties = args.length > Class.length && isPlainObject(args.at(-1)) ? args.pop() : undefined;
  // Objects that a constructor builds for itself must not become children of the enclosing block.
  const object = within(undefined, () => new Class(...args));
  return adopt(object, properties, block, joins);
}

export function adopt(object: object, properties: unknown, block: unknown, joins: readonly Join[]): object {
  checkObject(object, "$adopt");
  if (properties !== undefined && !isPlainObject(properties)) {
    throw invalidArgument(`Properties must be a plain object, but are ${describe(properties)}.`);
  }
  const parent = current;
  within(undefined, () => {
    if (properties) setProperties(object, properties);
    if (parent) joinParent(object, parent, joins);
  });
  return block === undefined ? object : enter(object, block);
}

export function enter(object: object, block: unknown): object {
  checkObject(object, "$enter");
  if (typeof block !== "function")
    throw invalidArgument(`A block must be a function, but is ${describe(block)}.`);
  const result: unknown = within({ object, outer: current }, () => block(object));
  if (isThenable(result)) {
    result.then(undefined, () => {});
    throw invalidArgument(
      `The block of ${classNameOf(object)} is async, so what it builds after an await would have no parent. ` +
        "Await first, and then go on with $enter(object, block).",
    );
  }
  return object;
}

function within<Result>(parent: Parent | undefined, work: () => Result): Result {
  const before = current;
  current = parent;
  try {
    return work();
  } finally {
    current = before;
  }
}

function checkObject(object: unknown, method: string): void {
  if (Object(object) !== object)
    throw invalidArgument(`${method} needs an object, but got ${describe(object)}.`);
}

/** Sets properties on an object. On one that has events, `onClick` listens for `click`. */
function setProperties(object: object, properties: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(properties)) {
    const listen = /^on\p{Lu}/u.test(name) ? listenerMethodOf(object) : undefined;
    if (listen && typeof value === "function") {
      listen.call(object, name[2]!.toLowerCase() + name.slice(3), value);
    } else if (name === "__proto__" || name === "constructor" || !Reflect.set(object, name, value)) {
      throw invalidArgument(`The property ${name} of ${classNameOf(object)} cannot be set. Leave it out.`);
    }
  }
}

function listenerMethodOf(object: object): ((event: string, listener: unknown) => unknown) | undefined {
  const methods = [Reflect.get(object, "on"), Reflect.get(object, "addEventListener")];
  return methods.find((method) => typeof method === "function");
}
