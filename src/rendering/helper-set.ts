import { type Effects, NO_EFFECTS, OUTER } from "../compiler/effects/effects.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { effectsOfFunction } from "../handlers/read-function.ts";
import type { View } from "../helpers/view.ts";
import { BaseView, frameOf } from "./base-view.ts";
import type { Frame } from "./frame.ts";

/**
 * Functions for templates to call, by name. In each, `this` is the view.
 *
 * @example
 * const helpers: Helpers = { shout: (text: string) => text.toUpperCase() };
 */
export type Helpers = Readonly<Record<string, unknown>> & ThisType<View>;

type Callable = (this: View, ...args: unknown[]) => unknown;

/** A built-in helper's effects are stated. Those of an app's helper are read from it when they are first needed. */
type Definition = { readonly effects: Effects } | { readonly helper: unknown; readonly isGetter: boolean };

/** The helpers that some templates have: those of an engine, a plugin scope or a controller. */
export class HelperSet {
  /** The helpers that can be called. Compiled templates read this. */
  readonly functions: Readonly<Record<string, Callable | undefined>>;
  private readonly viewClass: typeof BaseView;
  private readonly definitions: ReadonlyMap<string, Definition>;

  private constructor(
    functions: HelperSet["functions"],
    viewClass: typeof BaseView,
    definitions: ReadonlyMap<string, Definition>,
  ) {
    // V8 reads a prototype's properties as constants, however many there are.
    this.functions = Object.create(functions);
    this.viewClass = viewClass;
    this.definitions = definitions;
  }

  /** The engine's own helpers, whose effects are stated. */
  static builtIn(helpers: object, effects: Readonly<Record<string, Effects>>): HelperSet {
    const empty = new HelperSet(Object.create(null), BaseView, new Map());
    const definitions = Object.entries(effects).map(([name, effects]) => [name, { effects }] as const);
    return empty.add(Object.getOwnPropertyDescriptors(helpers), definitions);
  }

  /** A set with an app's helpers too. One with the same name takes the old one's place. */
  with(helpers: Helpers | undefined): HelperSet {
    if (helpers === undefined) return this;
    if (typeof helpers !== "object" || helpers === null || Array.isArray(helpers)) {
      throw invalidArgument(`Helpers must be an object of functions by name, but are ${describe(helpers)}.`);
    }
    const properties = Object.keys(helpers).map(
      (name) => [name, Object.getOwnPropertyDescriptor(helpers, name)!] as const,
    );
    // The exports of a transpiled module are getters, and their values are the helpers.
    const isModule = "__esModule" in helpers || Symbol.toStringTag in helpers;
    const helperOf = (name: string, { get }: PropertyDescriptor): unknown =>
      get && !isModule ? get : helpers[name];
    const descriptors = properties.map(([name, property]) => {
      const helper = helperOf(name, property);
      return [name, helper === property.get ? property : { value: inOwnTask(helper) }];
    });
    const definitions = properties.map(
      ([name, property]) =>
        [name, { helper: helperOf(name, property), isGetter: !!property.get && !isModule }] as const,
    );
    return this.add(Object.fromEntries(descriptors), definitions);
  }

  /** A set to which `define` can add helpers later, without touching this one. */
  open(): HelperSet {
    return this.add({}, []);
  }

  /** Adds a helper that has no effects to a set from `open`, and so to every set that was made from that. */
  define(name: string, { get, value }: PropertyDescriptor): void {
    Object.defineProperty(this.viewClass.prototype, name, get ? { get } : { value });
    Object.assign(this.functions, { [name]: get ? callGetter(name) : value });
  }

  get names(): string[] {
    const names: string[] = [];
    for (let layer = this.viewClass.prototype; layer; layer = Object.getPrototypeOf(layer)) {
      names.push(...Object.getOwnPropertyNames(layer).filter((name) => name !== "constructor"));
    }
    return names;
  }

  createView(frame: Frame): View {
    return new this.viewClass(frame) as unknown as View;
  }

  has(name: string): boolean {
    return name !== "constructor" && name in this.viewClass.prototype;
  }

  isGetter(name: string): boolean {
    const definition = this.definitions.get(name);
    return definition !== undefined && "helper" in definition && definition.isGetter;
  }

  /** The function, getter or value that the app gave for a name. `undefined` for a built-in helper. */
  appHelper(name: string): unknown {
    const definition = this.definitions.get(name);
    return definition && "helper" in definition ? definition.helper : undefined;
  }

  /** What a helper may do, through other helpers too. */
  directEffectsOf(name: string): Effects[] {
    const reached = new Set([name]);
    for (const each of reached) for (const call of this.ownEffectsOf(each).calls) reached.add(call);
    return Array.from(reached, (each) => this.ownEffectsOf(each));
  }

  /** What a helper itself may do, without the helpers that it calls. */
  ownEffectsOf(name: string): Effects {
    const definition = this.definitions.get(name);
    if (!definition) return NO_EFFECTS;
    return "effects" in definition ? definition.effects : effectsOfFunction(definition.helper, "helper");
  }

  private add(
    descriptors: PropertyDescriptorMap,
    definitions: Iterable<readonly [string, Definition]>,
  ): HelperSet {
    class HelperView extends this.viewClass {}
    const functions: Record<string, Callable | undefined> = Object.create(this.functions);
    for (const [name, { get, value }] of Object.entries(descriptors)) {
      Object.defineProperty(HelperView.prototype, name, get ? { get } : { value });
      functions[name] = get ? callGetter(name) : typeof value === "function" ? value : undefined;
    }
    return new HelperSet(functions, HelperView, new Map([...this.definitions, ...definitions]));
  }
}

function callGetter(name: string): Callable {
  return function (...args) {
    const value: unknown = Reflect.get(this, name);
    if (typeof value === "function") return value.apply(this, args);
    throw invalidArgument(`${name} is a value and not a function. Write it without parentheses.`);
  };
}

/** An async helper may write a region after an `await`, and that must count at the place of its call. */
function inOwnTask(helper: unknown): unknown {
  if (!(helper instanceof (async () => {}).constructor)) return helper;
  const { calls, names, writes, sets } = effectsOfFunction(helper, "helper");
  if ([...calls, ...names, ...writes, ...sets].every((name) => name.startsWith(OUTER))) return helper;
  return function (this: View, ...args: unknown[]): unknown {
    const lane = frameOf(this).openLane();
    const result = lane.run(() => (helper as Callable).apply(lane.frame.view, args)) as Promise<unknown>;
    return result.finally(() => lane.close());
  };
}
