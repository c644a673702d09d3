import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { entryOf } from "../../support/entry-of.ts";
import { isIterable } from "../../support/guards.ts";
import { readProperty } from "../tags/records.ts";
import type { FormScope } from "./form-scope.ts";
import type { WriteFields } from "./nested-fields.ts";

/** What the calls of `fieldsFor` with one name, and one model each, have written so far. */
interface Calls {
  /** The positions of each item in the list of the outer model, if it has one. */
  readonly positions: Map<unknown, number[]> | undefined;
  readonly taken: Map<number, unknown>;
  /** The model whose value each field sends. */
  readonly owners: Map<string, unknown>;
}

const callsByScope = new WeakMap<FormScope, Map<string, Calls>>();

function callsOf(outer: FormScope, name: string): Calls {
  const byName = entryOf(callsByScope, outer, () => new Map());
  return entryOf(byName, name, () => {
    const list = readProperty(outer.object, name);
    const positions = isIterable(list) ? new Map<unknown, number[]>() : undefined;
    if (positions)
      for (const [at, item] of [...(list as unknown[])].entries())
        entryOf(positions, item, () => []).push(at);
    return { positions, taken: new Map(), owners: new Map() };
  });
}

/** The row of an item that `fieldsFor` was given alone. It is `undefined` if the outer model has no such list. */
export function indexOfItem(outer: FormScope, name: string, item: unknown): number | undefined {
  const { positions, taken } = callsOf(outer, name);
  if (!positions) return undefined;
  const own = positions.get(item) ?? [];
  let index = own.find((at) => !taken.has(at)) ?? own.find((at) => taken.get(at) === item);
  if (index === undefined) for (index = 0; taken.has(index); ) index++;
  taken.set(index, item);
  return index;
}

/** Refuses the fields of a second model under the names of the first, since only the last would arrive. */
export function refusingClashes(outer: FormScope, name: string, write: WriteFields): WriteFields {
  return (scope) => {
    const { owners } = callsOf(outer, name);
    const written = scope.watchFields();
    const fields = write(scope);
    for (const field of written) {
      if (entryOf(owners, field, () => scope.object) === scope.object) continue;
      throw invalidArgument(
        `Two models write the field ${scope.name(field)}, so only the last would be sent. ` +
          `Pass all of them at once, as in fieldsFor(${describe(name)}, items, …), or give each an index.`,
      );
    }
    return fields;
  };
}
