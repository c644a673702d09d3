import { types } from "node:util";
import {
  ANY,
  ARGUMENTS,
  type DataPath,
  type Effects,
  OUTER,
  YIELDED,
} from "../../compiler/effects/effects.ts";
import { onlyReads } from "../../compiler/effects/known-functions.ts";
import { effectsOfFunction, isBound, isNative } from "../../handlers/read-function.ts";
import { declaredEffectsOf } from "../../handlers/with-effects.ts";
import type { Part } from "../effects.ts";
import type { Render } from "../render.ts";

/** Data that may be changed in place. */
export interface Change {
  readonly path: DataPath;
  /** Whether code assigns into it. Otherwise it is only passed to code whose source cannot be analyzed. */
  readonly isWrite: boolean;
  /** The template or helper that makes the change. */
  readonly by: string;
}

export function rootOf(path: DataPath): string {
  const dot = path.indexOf(".");
  return dot === -1 ? path : path.slice(0, dot);
}

/** The value at a path. Getters in the data are never run: at a getter, it gives the object that has it, as not `exact`. */
export function valueAt(
  path: DataPath,
  { assigns, helpers, exchange }: Render,
): { value: unknown; exact: boolean } {
  const [root = "", ...keys] = path.split(".");
  const fastifyObject = root === "request" || root === "reply" ? exchange?.[root] : undefined;
  let value = root in assigns ? assigns[root] : (helpers.appHelper(root) ?? fastifyObject);
  for (const key of keys) {
    if (Object(value) !== value) return { value: undefined, exact: false };
    const property =
      value === fastifyObject
        ? { value: Reflect.get(value as object, key) }
        : propertyOf(value as object, key);
    if (!("value" in property)) return { value, exact: false };
    value = property.value;
  }
  return { value, exact: true };
}

function propertyOf(object: object | null, key: string): PropertyDescriptor {
  if (object === null) return { value: undefined };
  if (types.isProxy(object)) return {};
  return Object.getOwnPropertyDescriptor(object, key) ?? propertyOf(Object.getPrototypeOf(object), key);
}

/** Follows the effects of some templates into the functions that they call in one render. */
export class DataChanges {
  /** The assigns that may be set, each with the template or helper that sets it. */
  readonly sets = new Map<string, string>();
  private readonly render: Render;
  private readonly changes = new Map<string, Change>();
  private readonly aliases: [name: string, path: DataPath][] = [];
  private readonly followed = new Map<Effects, Set<string>>();

  /** `callers` are the templates and helpers that may have passed locals to `parts`. */
  constructor(render: Render, parts: readonly Part[], callers: readonly Part[]) {
    this.render = render;
    for (const { effects, label } of parts) this.follow(effects, [], label);
    if (callers === parts) return;
    for (const { name, values } of callers.flatMap(({ effects }) => effects.aliases)) {
      for (const path of values) this.aliases.push([name, path]);
    }
  }

  /** All the changes. A change to a local counts for every value that may have been passed as that local. */
  all(): Iterable<Change> {
    for (const change of this.changes.values()) {
      const root = rootOf(change.path);
      const mayBeLocal = root !== OUTER && root !== YIELDED && !root.endsWith("()");
      for (const [name, path] of this.aliases) {
        if (name === root || (name === ANY && mayBeLocal)) this.add([path], change.isWrite, change.by);
      }
    }
    return this.changes.values();
  }

  private follow(effects: Effects, args: readonly DataPath[], by: string): void {
    const { sets, changes, aliases, handoffs } = effects;
    if (sets.length + changes.length + aliases.length + handoffs.length === 0) return;
    const followed = this.followed.get(effects) ?? new Set();
    if (followed.has(args.join())) return;
    this.followed.set(effects, followed.add(args.join()));
    const resolve = (paths: readonly DataPath[]): readonly DataPath[] =>
      paths.includes(ARGUMENTS)
        ? [...new Set([...paths.filter((path) => path !== ARGUMENTS), ...args])].sort()
        : paths;

    for (const name of sets) this.sets.set(name, by);
    this.add(resolve(changes), true, by);
    for (const { name, values } of aliases)
      for (const path of resolve(values)) this.aliases.push([name, path]);
    for (const { callee, values } of handoffs) {
      const given = resolve(values);
      for (const path of this.meaningsOf(callee)) this.call(path, given, by);
      // A function among the arguments may be called with the others.
      for (const path of given) {
        if (typeof valueAt(path, this.render).value !== "function") continue;
        this.call(
          path,
          given.filter((other) => other !== path),
          by,
        );
      }
    }
  }

  private call(callee: DataPath, args: readonly DataPath[], by: string): void {
    const { assigns, helpers } = this.render;
    const root = rootOf(callee);
    const isMethod = root !== callee;
    const isFallback = helpers.isFallback(root) && !(root in assigns) && !this.isAlias(root);
    const isHelper =
      (helpers.has(root) || isFallback) &&
      !(isMethod && (root in assigns || root === "request" || root === "reply"));
    // The built-in helpers change nothing that they are given.
    if (isHelper && helpers.appHelper(root) === undefined && !(isMethod && this.isAlias(root))) return;
    if (isHelper && !isMethod) {
      this.follow(helpers.ownEffectsOf(root), args, `the helper ${root}`);
      return;
    }

    const given = isMethod ? [callee.slice(0, callee.lastIndexOf(".")), ...args] : args;
    const { value, exact } = valueAt(callee, this.render);
    const isReadable = exact && typeof value === "function" && !isNative(value);
    if (isReadable) {
      const effects = effectsOfFunction(value, isMethod ? "method" : "helper", helpers.declarations);
      this.follow(effects, given, `${callee}() in ${by}`);
      // The `this` and the arguments of a bound function are hidden, and may be any of the data.
      if (!isMethod && isBound(value) && !declaredEffectsOf(value))
        this.add([OUTER], true, `${callee}() in ${by}`);
    }
    const name = callee.slice(callee.lastIndexOf(".") + 1);
    if ((!isReadable || this.isAlias(root)) && !onlyReads(name)) this.add(given, false, by);
  }

  /** A method that is called on a local may belong to any value that was passed as that local. */
  private meaningsOf(callee: DataPath): DataPath[] {
    const root = rootOf(callee);
    const passed = root === callee ? [] : this.aliases.filter(([name]) => name === root);
    return [callee, ...passed.map(([, path]) => path + callee.slice(root.length))];
  }

  private isAlias(root: string): boolean {
    return this.aliases.some(([name]) => name === root);
  }

  private add(paths: readonly DataPath[], isWrite: boolean, by: string): void {
    for (const path of paths) {
      const key = `${isWrite} ${path}`;
      if (!this.changes.has(key)) this.changes.set(key, { path, isWrite, by });
    }
  }
}
