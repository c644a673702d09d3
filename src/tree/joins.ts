import { invalidArgument } from "../errors/view-error.ts";

/**
 * A class, which may be abstract, by the type of its instances.
 *
 * @example
 * const parent: AnyClass<Author> = Author;
 */
export type AnyClass<Instance = object> = abstract new (...args: never[]) => Instance;

/** How children of one class join parents of another: by a method of the parent, or by a function. */
export interface Join {
  readonly parent: AnyClass;
  readonly child: AnyClass;
  readonly how: string | ((parent: never, child: never) => unknown);
}

/** An object whose block is running, with the objects around it. */
export interface Parent {
  readonly object: object;
  readonly outer: Parent | undefined;
}

export function joinParent(child: object, open: Parent, joins: readonly Join[]): void {
  const parent = open.object;
  const how = nearestJoin(parent, child, joins)?.how ?? "add";
  if (typeof how === "function") {
    how(parent as never, child as never);
    return;
  }
  const method: unknown = Reflect.get(parent, how);
  if (typeof method !== "function") {
    const [parentName, childName] = [classNameOf(parent), classNameOf(child)];
    throw invalidArgument(
      `${childName} cannot join ${pathOf(open)}, which has no method ${how}. ` +
        `Give it one, or say how with $join(${parentName}, ${childName}, method).`,
    );
  }
  method.call(parent, child);
}

/** Finds the most specific join. The parent's class counts first, then the child's class, and then the latest declaration wins. */
function nearestJoin(parent: object, child: object, joins: readonly Join[]): Join | undefined {
  let nearest: Join | undefined;
  for (const join of joins) {
    if (!(parent instanceof join.parent && child instanceof join.child)) continue;
    const side = nearest?.parent === join.parent ? "child" : "parent";
    if (!nearest || !(nearest[side].prototype instanceof join[side])) nearest = join;
  }
  return nearest;
}

function pathOf({ object, outer }: Parent): string {
  return (outer ? `${pathOf(outer)} > ` : "") + classNameOf(object);
}

export function classNameOf(object: object): string {
  return Object.getPrototypeOf(object)?.constructor?.name || "Object";
}
