import type { HelperDeclaration, HelperDeclarations } from "../compiler/effects/declarations.ts";
import { type Effects, NO_EFFECTS, OUTER } from "../compiler/effects/effects.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { effectsOfFunction } from "../handlers/read-function.ts";
import type { CoreView } from "../handlers/view.ts";
import { isAsync } from "../support/guards.ts";
import { BaseView, frameOf, viewClassAfter } from "./base-view.ts";
import type { Frame } from "./frame.ts";
import { InputLog, noteInput } from "./inputs.ts";

type Callable = (this: CoreView, ...args: unknown[]) => unknown;

/** A built-in helper declares its effects. Those of an app's helper are read from its source on first use. */
type Definition = { readonly effects: Effects } | { readonly helper: unknown; readonly isGetter: boolean };

/** The helpers that some templates have: those of an engine, a plugin scope or a controller. */
export class HelperSet {
  /**
   * The helpers that a called name finds first. Compiled templates read this. A fallback helper is only
   * on the view, so a call finds it as a bare name would: after the locals and the assigns.
   */
  readonly functions: Readonly<Record<string, Callable | undefined>>;
  /** What the built-in helpers declare, for the compiler and for the analysis of an app's functions. */
  readonly declarations: HelperDeclarations;
  private readonly viewClass: typeof BaseView;
  private readonly definitions: ReadonlyMap<string, Definition>;

  private constructor(
    functions: HelperSet["functions"],
    declarations: HelperDeclarations,
    viewClass: typeof BaseView,
    definitions: ReadonlyMap<string, Definition>,
  ) {
    // V8 reads a prototype's properties as constants, however many there are.
    this.functions = Object.create(functions);
    this.declarations = declarations;
    this.viewClass = viewClass;
    this.definitions = definitions;
  }

  /** The engine's own helpers. Any whose name is not in `reserved` is a fallback. */
  static builtIn(helpers: object, declared: HelperDeclarations, reserved: readonly string[]): HelperSet {
    const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(helpers);
    const declarations = new Map(declared);
    const names = Object.keys(descriptors);
    for (const name of names.filter((each) => !reserved.includes(each))) {
      descriptors[name] = boundOnRead(descriptors[name]!);
      declarations.set(name, { ...declared.get(name), isFallback: true });
    }
    const definitions = names.map(
      (name) => [name, { effects: declaredEffects(declared.get(name)) }] as const,
    );
    const empty = new HelperSet(Object.create(null), declarations, BaseView, new Map());
    return empty.add(descriptors, definitions, true);
  }

  /** A new set that also has an app's helpers. Each replaces any earlier helper of the same name. */
  with(helpers: Readonly<Record<string, unknown>> | undefined): HelperSet {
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
      return [
        name,
        property.get && helper === property.get
          ? asInput(name, property.get)
          : { value: inOwnTask(helper, this.declarations) },
      ];
    });
    const definitions = properties.map(
      ([name, property]) =>
        [name, { helper: helperOf(name, property), isGetter: !!property.get && !isModule }] as const,
    );
    return this.add(Object.fromEntries(descriptors), definitions);
  }

  /** A new set that `define` can add helpers to later, without changing this set. */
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

  createView(frame: Frame): Frame["view"] {
    return new this.viewClass(frame) as unknown as Frame["view"];
  }

  /** Whether a call of this name means a helper, whatever the data holds. */
  has(name: string): boolean {
    return name !== "constructor" && name in this.viewClass.prototype && !this.isFallback(name);
  }

  /** Whether the name means a built-in helper that a local or an assign hides, even in a call. */
  isFallback(name: string): boolean {
    return this.declarations.get(name)?.isFallback === true && !(name in this.functions);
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

  /** The effects of a helper and of every helper that it calls, directly or not. */
  directEffectsOf(name: string): Effects[] {
    const reached = new Set([name]);
    for (const each of reached) for (const call of this.ownEffectsOf(each).calls) reached.add(call);
    return Array.from(reached, (each) => this.ownEffectsOf(each));
  }

  /** What a helper itself may do, without the helpers that it calls. */
  ownEffectsOf(name: string): Effects {
    const definition = this.definitions.get(name);
    if (!definition) return NO_EFFECTS;
    return "effects" in definition
      ? definition.effects
      : effectsOfFunction(definition.helper, "helper", this.declarations);
  }

  private add(
    descriptors: PropertyDescriptorMap,
    definitions: Iterable<readonly [string, Definition]>,
    isBuiltIn = false,
  ): HelperSet {
    const HelperView = viewClassAfter(this.viewClass);
    const functions: Record<string, Callable | undefined> = Object.create(this.functions);
    for (const [name, { get, value }] of Object.entries(descriptors)) {
      Object.defineProperty(HelperView.prototype, name, get ? { get } : { value });
      if (isBuiltIn && this.declarations.get(name)?.isFallback) continue;
      functions[name] = get ? callGetter(name) : typeof value === "function" ? value : undefined;
    }
    return new HelperSet(
      functions,
      this.declarations,
      HelperView,
      new Map([...this.definitions, ...definitions]),
    );
  }
}

function declaredEffects({ readsAssigns, changesAssigns }: HelperDeclaration = {}): Effects {
  if (!readsAssigns && !changesAssigns) return NO_EFFECTS;
  return { ...NO_EFFECTS, names: readsAssigns ?? [], sets: changesAssigns ?? [] };
}

/** A name that is not in `functions` is read from the view as a value, so a function must come bound. */
function boundOnRead(property: PropertyDescriptor): PropertyDescriptor {
  const { value } = property;
  if (typeof value !== "function") return property;
  return {
    get(this: CoreView): unknown {
      return value.bind(this);
    },
  };
}

/** A cached fragment depends on the value of a getter, and not on what the getter reads to make it. */
function asInput(name: string, getter: () => unknown): PropertyDescriptor {
  return {
    get(this: CoreView): unknown {
      const { render } = frameOf(this);
      noteInput(render, "helper", name);
      return InputLog.unnoted(render, () => getter.call(this));
    },
  };
}

function callGetter(name: string): Callable {
  return function (...args) {
    const value: unknown = Reflect.get(this, name);
    if (typeof value === "function") return value.apply(this, args);
    throw invalidArgument(`${name} is a value and not a function. Write it without parentheses.`);
  };
}

/** An async helper may write a region after an `await`. Its own task keeps that write at the position of the call. */
function inOwnTask(helper: unknown, declarations: HelperDeclarations): unknown {
  if (!isAsync(helper)) return helper;
  const { calls, names, writes, sets } = effectsOfFunction(helper, "helper", declarations);
  if ([...calls, ...names, ...writes, ...sets].every((name) => name.startsWith(OUTER))) return helper;
  return function (this: CoreView, ...args: unknown[]): unknown {
    const task = frameOf(this).openTask();
    const result = task.run(() => (helper as Callable).apply(task.view, args)) as Promise<unknown>;
    return result.finally(() => task.closeTask());
  };
}
