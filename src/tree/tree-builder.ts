import type { AnyClass } from "./joins.ts";

/**
 * Classes by name. The builder's method has that name, with its first letter in lower case.
 *
 * @example
 * const classes: Classes = { Author, Book };
 */
export type Classes = Readonly<Record<string, new (...args: never[]) => object>>;

/**
 * Classes by the names of the builder's methods.
 *
 * @example
 * type Known = ClassesByMethod<{ Book: typeof Book }>; // { book: typeof Book }
 */
export type ClassesByMethod<Set extends Classes> = {
  [Name in keyof Set & string as Uncapitalize<Name>]: Set[Name];
};

/**
 * Hears an event of an object that a builder made.
 *
 * @example
 * const onClick: TreeListener = (event: MouseEvent) => event.preventDefault();
 */
// A method's parameters are bivariant, which lets a listener declare narrower types for its own.
export type TreeListener = { listen(...args: unknown[]): unknown }["listen"];

/**
 * The properties to set on a new object, and its listeners if it has events.
 *
 * @example
 * const properties: TreeProperties<Button> = { label: "Close", onClick: close };
 */
export type TreeProperties<Instance> = Partial<Instance> &
  (Instance extends { on: unknown } | { addEventListener: unknown }
    ? { readonly [name: `on${Capitalize<string>}`]: TreeListener | undefined }
    : unknown);

/**
 * Makes the children of an object.
 *
 * @example
 * const books: TreeBlock<Author> = () => b.book("War and Peace");
 */
export type TreeBlock<Instance> = (object: Instance) => unknown;

/**
 * Each list of arguments that a constructor can be given, with nothing optional in it. A list may end
 * before an optional parameter only if that can be a `Skipped`.
 *
 * @example
 * type Calls = ConstructorCalls<[title: string, pages?: number], undefined>;
 */
export type ConstructorCalls<Args extends unknown[], Skipped, Taken extends unknown[] = []> = Args extends [
  infer First,
  ...infer Rest,
]
  ? ConstructorCalls<Rest, Skipped, [...Taken, First]>
  : "0" extends keyof Args
    ?
        | (Skipped extends Args[0] ? Taken : never)
        | (Args extends [unknown?, ...infer Rest]
            ? ConstructorCalls<Rest, Skipped, [...Taken, Args[0]]>
            : never)
    : [...Taken, ...Args];

/** Properties cannot be passed where the constructor takes an optional argument such as a string: it would receive them. */
interface Maker<Args extends unknown[], Instance> {
  (...args: [...ConstructorCalls<Args, undefined>, block: TreeBlock<Instance>]): Instance;
  (
    ...args: [
      ...ConstructorCalls<Args, Record<never, never>>,
      properties: TreeProperties<Instance>,
      block: TreeBlock<Instance>,
    ]
  ): Instance;
  (
    ...args: [...ConstructorCalls<Args, Record<never, never>>, properties: TreeProperties<Instance>]
  ): Instance;
  (...args: Args): Instance;
}

/**
 * The names of a parent's methods that can take a child.
 *
 * @example
 * const how: JoinMethod<Author, Book> = "write";
 */
export type JoinMethod<Parent, Child> = {
  [Name in keyof Parent & string]: Parent[Name] extends (child: Child) => unknown ? Name : never;
}[keyof Parent & string];

interface TreeMethods<Known> {
  /** Gives a builder that joins children of one class to parents of another by a method or a function. */
  $join<Parent extends object, Child extends object>(
    parent: AnyClass<Parent>,
    child: AnyClass<Child>,
    how: JoinMethod<Parent, Child> | ((parent: Parent, child: Child) => unknown),
  ): TreeBuilder<Known>;
  /** Gives a builder with more names for its classes. */
  $alias<const Aliases extends Readonly<Record<string, keyof Known>>>(
    aliases: Aliases,
  ): TreeBuilder<Omit<Known, keyof Aliases> & { [Name in keyof Aliases]: Known[Aliases[Name]] }>;
  /** Gives a builder with the names and joins of another too, which win over this one's. */
  $extend<More>(other: { readonly [KNOWN]: More }): TreeBuilder<Omit<Known, keyof More> & More>;
  /** Gives a builder with more classes. */
  $extend<More extends Classes>(
    classes: More,
  ): TreeBuilder<Omit<Known, keyof ClassesByMethod<More>> & ClassesByMethod<More>>;
  /** Treats an object that exists as if the builder had made it here. */
  $adopt<Instance extends object>(object: Instance, block?: TreeBlock<Instance>): Instance;
  $adopt<Instance extends object>(
    object: Instance,
    properties: NoInfer<TreeProperties<Instance>>,
    block?: TreeBlock<Instance>,
  ): Instance;
  /** Adds children to an object that exists, which itself joins nothing. */
  $enter<Instance extends object>(object: Instance, block: TreeBlock<Instance>): Instance;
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
