import { types } from "node:util";
import { ANY, OUTER } from "../../compiler/effects/effects.ts";
import { effectsOfFunction } from "../../handlers/read-function.ts";
import type { Render } from "../render.ts";
import { type Change, rootOf, valueAt } from "./data-changes.ts";

/** Data with more objects than this is not searched, and counts as shared. */
const MOST_OBJECTS = 50_000;

/** The objects that are reachable from the names that some templates read. */
export class ReadObjects {
  private readonly render: Render;
  private readonly roots = new Map<string, object>();
  private readonly searched = new Set<object>();
  private readonly followed = new Set<string>();
  private owners: Map<object, string> | undefined;

  constructor(names: readonly string[], render: Render) {
    this.render = render;
    for (const name of names.map(withoutOuter)) {
      const { value } = valueAt(name, render);
      if (Object(value) === value) this.roots.set(name, value as object);
    }
  }

  /** The name through which a reader may see a change, if there is one. */
  reachedBy({ path, isWrite }: Change): string | undefined {
    if (this.roots.size === 0) return undefined;
    const { render } = this;
    const root = rootOf(path);
    if (root === ANY) return this.find(() => true);
    if (root.endsWith("()")) return this.reachedByResult(root.slice(0, -2), isWrite);
    if (root === OUTER && isWrite) return this.anyExisting();
    if (!(root in render.assigns) && render.helpers.isGetter(root)) {
      return this.roots.has(root) ? root : this.reachedByResult(root, isWrite);
    }
    const own = withoutOuter(path);
    const { value } = valueAt(own, render);
    if (Object(value) !== value || (typeof value === "function" && !isWrite)) return undefined;
    if (this.roots.has(rootOf(own))) return rootOf(own);
    // A function among the data may read anything that it closes over.
    const closure = this.find((each, name) => typeof each === "function" && name in render.assigns);
    return closure ?? this.sharing(value as object, isWrite);
  }

  /** The result of an app's function may be any assign that it reads, or anything that it closes over. */
  private reachedByResult(name: string, isWrite: boolean): string | undefined {
    const { value } = valueAt(name, this.render);
    if (typeof value !== "function" || this.followed.has(name)) return undefined;
    if (isWrite) return this.anyExisting();
    this.followed.add(name);
    const { names, calls } = effectsOfFunction(value, "helper", this.render.helpers.declarations);
    const paths = [...names, ...calls.map((call) => `${call}()`)];
    const found = paths.map((path) => this.reachedBy({ path, isWrite, by: name })).find(Boolean);
    this.followed.delete(name);
    return found;
  }

  private sharing(changed: object, isWrite: boolean): string | undefined {
    this.owners ??= this.index();
    if (this.owners.size > MOST_OBJECTS) return this.find(() => true);
    for (const object of this.objectsIn(changed, this.searched)) {
      const isUnknown = this.searched.size > MOST_OBJECTS || (isWrite && isOpaque(object));
      const name = this.owners.get(object) ?? (isUnknown ? this.anyExisting() : undefined);
      if (name !== undefined) return name;
    }
    return isWrite && isOpaque(changed) ? this.anyExisting() : undefined;
  }

  private index(): Map<object, string> {
    const owners = new Map<object, string>();
    const seen = new Set<object>();
    for (const [name, root] of this.roots)
      for (const object of this.objectsIn(root, seen)) owners.set(object, name);
    return owners;
  }

  /** Fastify's request and reply lead to the whole server, so only `reply.locals` is entered. */
  private *objectsIn(root: object, seen: Set<object>): Generator<object> {
    const { request, reply } = this.render.exchange ?? {};
    const pending: unknown[] = [root];
    while (pending.length > 0 && seen.size <= MOST_OBJECTS) {
      const value = pending.pop();
      if (typeof value !== "object" || value === null || seen.has(value)) continue;
      seen.add(value);
      yield value;
      if (value === reply) pending.push(Reflect.get(value, "locals"));
      else if (value !== request) for (const member of membersOf(value)) pending.push(member);
    }
  }

  /** Any name whose value already exists. The result of a promise is assumed to be new data. */
  private anyExisting(): string | undefined {
    return this.find((value) => !types.isPromise(value));
  }

  private find(test: (value: object, name: string) => boolean): string | undefined {
    for (const [name, value] of this.roots) if (test(value, name)) return name;
    return undefined;
  }
}

/** A closure's variable is treated as the assign of the same name, because it often holds that value. */
function withoutOuter(path: string): string {
  return rootOf(path) === OUTER ? path.slice(OUTER.length + 1) : path;
}

/** Whether an object produces values that a search of its properties cannot find. */
function isOpaque(object: object): boolean {
  return (
    typeof object === "function" || "then" in object || "next" in object || Symbol.asyncIterator in object
  );
}

function membersOf(object: object): Iterable<unknown> {
  if (ArrayBuffer.isView(object) || types.isPromise(object)) return [];
  if (Array.isArray(object) || object instanceof Set) return object;
  if (object instanceof Map) return [...object.keys(), ...object.values()];
  return Object.keys(object).map((key) => Object.getOwnPropertyDescriptor(object, key)?.value);
}
