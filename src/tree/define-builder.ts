import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { adopt, type Constructor, enter, make } from "./build-node.ts";
import type { AnyClass, Join } from "./joins.ts";
import type { Classes, ClassesByMethod, TreeBuilder } from "./tree-builder.ts";

type Entry = readonly [name: string, Class: Constructor];

interface Definition {
  readonly classes: readonly Entry[];
  readonly joins: readonly Join[];
}

const definitions = new WeakMap<object, Definition>();

/**
 * Makes a builder of live objects from their classes. A child joins its parent through `add`, unless
 * `$join` says otherwise.
 *
 * @example
 * const b = defineBuilder({ Bookstore, Author, Book });
 * const store = b.bookstore("Corner Books", () => {
 *   b.author("Leo Tolstoy", { born: 1828 }, () => b.book("War and Peace"));
 * });
 */
export function defineBuilder<Set extends Classes>(classes: Set): TreeBuilder<ClassesByMethod<Set>> {
  return builderOf({ classes: entriesOf(classes), joins: [] }) as TreeBuilder<ClassesByMethod<Set>>;
}

function builderOf({ classes, joins }: Definition): object {
  const extended = (more: Partial<Definition>): object =>
    builderOf({ classes: [...classes, ...(more.classes ?? [])], joins: [...joins, ...(more.joins ?? [])] });
  const makers = classes.map(([name, Class]) => [name, (...args: unknown[]) => make(Class, args, joins)]);
  const builder = Object.freeze({
    ...Object.fromEntries(makers),
    $join: (parent: AnyClass, child: AnyClass, how: Join["how"]) =>
      extended({ joins: [checkJoin({ parent, child, how })] }),
    $alias: (aliases: Record<string, string>) => extended({ classes: aliased(aliases, new Map(classes)) }),
    $extend: (other: Classes) => extended(definitions.get(other) ?? { classes: entriesOf(other) }),
    $adopt: (object: object, second?: unknown, third?: unknown) =>
      typeof second === "function"
        ? adopt(object, undefined, second, joins)
        : adopt(object, second, third, joins),
    $enter: enter,
  });
  definitions.set(builder, { classes, joins });
  return builder;
}

function entriesOf(classes: Classes): Entry[] {
  if (typeof classes !== "object" || classes === null || Array.isArray(classes)) {
    throw invalidArgument(
      `A builder needs classes by name, such as { Menu, Item }, but got ${describe(classes)}.`,
    );
  }
  return Object.entries(classes).map(([name, Class]) => [
    checkName(name.charAt(0).toLowerCase() + name.slice(1)),
    checkClass(Class, name) as Constructor,
  ]);
}

function aliased(aliases: Record<string, string>, classes: ReadonlyMap<string, Constructor>): Entry[] {
  return Object.entries(aliases).map(([alias, name]) => {
    const Class = classes.get(name);
    if (Class) return [checkName(alias), Class];
    const help = didYouMean(String(name), classes.keys());
    throw invalidArgument(
      `The alias ${alias} stands for ${describe(name)}, which this builder lacks.${help}`,
    );
  });
}

function checkJoin(join: Join): Join {
  checkClass(join.parent, "The parent of $join");
  checkClass(join.child, "The child of $join");
  if (typeof join.how === "string" || typeof join.how === "function") return join;
  throw invalidArgument(`$join needs the name of a method, or a function, but got ${describe(join.how)}.`);
}

function checkClass(Class: unknown, what: string): unknown {
  if (typeof Class === "function" && Class.prototype) return Class;
  throw invalidArgument(`${what} must be a class, but is ${describe(Class)}.`);
}

/** A builder with a `then` would be mistaken for a promise. */
function checkName(name: string): string {
  if (!name.startsWith("$") && name !== "then") return name;
  throw invalidArgument(
    `The name ${describe(name)} is taken. Choose one other than "then" that has no $ in front.`,
  );
}
