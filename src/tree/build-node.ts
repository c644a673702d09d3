import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { isThenable } from "../output/stringify.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { classNameOf, type Join, joinParent, type Place } from "./joins.ts";
import { setProperties } from "./properties.ts";

export type Constructor = new (...args: unknown[]) => object;

// Blocks cannot wait, so one place serves all builders, and lets them be used within one another.
let current: Place | undefined;

/** Makes an object from a constructor's arguments, then properties, then a block. */
export function make(Class: Constructor, args: unknown[], joins: readonly Join[]): object {
  const block = typeof args.at(-1) === "function" ? args.pop() : undefined;
  const properties = args.length > Class.length && isPlainObject(args.at(-1)) ? args.pop() : undefined;
  // What a constructor builds for itself is no child of the block around it.
  const object = within(undefined, () => new Class(...args));
  return adopt(object, properties, block, joins);
}

export function adopt(object: object, properties: unknown, block: unknown, joins: readonly Join[]): object {
  checkObject(object, "$adopt");
  if (properties !== undefined && !isPlainObject(properties)) {
    throw invalidArgument(`Properties must be a plain object, but are ${describe(properties)}.`);
  }
  const place = current;
  within(undefined, () => {
    if (properties) setProperties(object, properties);
    if (place) joinParent(object, place, joins);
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

function within<Result>(place: Place | undefined, work: () => Result): Result {
  const before = current;
  current = place;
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
