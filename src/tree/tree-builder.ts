import type { AnyClass } from "./joins.ts";

/** Classes by name. The builder's method has that name, with its first letter in lower case. */
export type Classes = Readonly<Record<string, new (...args: never[]) => object>>;

export type Named<Set extends Classes> = { [Name in keyof Set & string as Uncapitalize<Name>]: Set[Name] };

// A method's parameters are compared both ways, which lets a listener name the types of its own.
type Listener = { listen(...args: unknown[]): unknown }["listen"];

type Properties<Instance> = Partial<Instance> &
  (Instance extends { on: unknown } | { addEventListener: unknown }
    ? { readonly [name: `on${Capitalize<string>}`]: Listener | undefined }
    : unknown);

type Block<Instance> = (object: Instance) => unknown;

/**
 * Each list of arguments that a constructor can be given, with nothing optional in it. A list may end
 * before an optional parameter only if that can be a `Skipped`.
 */
type Given<Args extends unknown[], Skipped, Taken extends unknown[] = []> = Args extends [
  infer First,
  ...infer Rest,
]
  ? Given<Rest, Skipped, [...Taken, First]>
  : "0" extends keyof Args
    ?
        | (Skipped extends Args[0] ? Taken : never)
        | (Args extends [unknown?, ...infer Rest] ? Given<Rest, Skipped, [...Taken, Args[0]]> : never)
    : [...Taken, ...Args];

/** Properties cannot stand in the place of an optional string, say, since the constructor would get them. */
type BeforeProperties<Args extends unknown[]> = Given<Args, Record<never, never>>;

interface Maker<Args extends unknown[], Instance> {
  (...args: [...Given<Args, undefined>, block: Block<Instance>]): Instance;
  (...args: [...BeforeProperties<Args>, properties: Properties<Instance>, block: Block<Instance>]): Instance;
  (...args: [...BeforeProperties<Args>, properties: Properties<Instance>]): Instance;
  (...args: Args): Instance;
}

type MethodFor<Parent, Child> = {
  [Name in keyof Parent & string]: Parent[Name] extends (child: Child) => unknown ? Name : never;
}[keyof Parent & string];

interface TreeMethods<Known> {
  /** Gives a builder that joins children of one class to parents of another by a method or a function. */
  $join<Parent extends object, Child extends object>(
    parent: AnyClass<Parent>,
    child: AnyClass<Child>,
    how: MethodFor<Parent, Child> | ((parent: Parent, child: Child) => unknown),
  ): TreeBuilder<Known>;
  /** Gives a builder with more names for its classes. */
  $alias<const Aliases extends Readonly<Record<string, keyof Known>>>(
    aliases: Aliases,
  ): TreeBuilder<Omit<Known, keyof Aliases> & { [Name in keyof Aliases]: Known[Aliases[Name]] }>;
  /** Gives a builder with the names and joins of another too, which win over this one's. */
  $extend<More>(other: { readonly [KNOWN]: More }): TreeBuilder<Omit<Known, keyof More> & More>;
  /** Gives a builder with more classes. */
  $extend<More extends Classes>(classes: More): TreeBuilder<Omit<Known, keyof Named<More>> & Named<More>>;
  /** Treats an object that exists as if the builder had made it here. */
  $adopt<Instance extends object>(object: Instance, block?: Block<Instance>): Instance;
  $adopt<Instance extends object>(
    object: Instance,
    properties: NoInfer<Properties<Instance>>,
    block?: Block<Instance>,
  ): Instance;
  /** Adds children to an object that exists, which itself joins nothing. */
  $enter<Instance extends object>(object: Instance, block: Block<Instance>): Instance;
  readonly [KNOWN]: Known;
}

declare const KNOWN: unique symbol;

/**
 * Builds live objects. Each method takes a constructor's arguments, then properties, then a block.
 *
 * @example
 * const b: TreeBuilder<{ menu: typeof Menu; item: typeof Item }> = defineBuilder({ Menu, Item });
 */
export type TreeBuilder<Known> = TreeMethods<Known> & {
  readonly [Name in keyof Known]: Known[Name] extends new (
    ...args: infer Args
  ) => infer Instance
    ? Maker<Args, Instance>
    : never;
};
