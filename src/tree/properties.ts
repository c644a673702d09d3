import { invalidArgument } from "../errors/view-error.ts";
import { classNameOf } from "./joins.ts";

/** Sets properties on an object. On one that has events, `onClick` listens for `click`. */
export function setProperties(object: object, properties: Readonly<Record<string, unknown>>): void {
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
