import { ANY, OUTER } from "../../compiler/effects/effects.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { Part } from "../effects.ts";
import type { Render } from "../render.ts";
import { DataChanges, rootOf } from "./data-changes.ts";
import { ReadObjects } from "./read-objects.ts";

const knownNames = new WeakMap<readonly Part[], Set<string>>();

/**
 * Looks for a data race: data that `writers` may change and `readers` may read. It describes the first
 * one that it finds, for the log. The effects say how each name is used. The values of this render say
 * the rest: a string cannot be changed, and two assigns may hold the same object.
 */
export function findSharedChange(
  render: Render,
  writers: readonly Part[],
  readers: readonly Part[],
  callers: readonly Part[] = writers,
): string | undefined {
  const names = entryOf(knownNames, readers, () => namesRead(readers, render));
  if (names.size === 0) return undefined;
  const readsOuter = [...names].some((name) => name.startsWith(OUTER));
  const changes = new DataChanges(render, writers, callers);
  for (const [name, by] of changes.sets) {
    if (name === ANY && [...names].some((each) => !each.startsWith(OUTER))) return `${by} may set any assign`;
    if (names.has(name) || names.has(ANY)) return `${by} may change "${name}"`;
  }
  let read: ReadObjects | undefined;
  for (const change of changes.all()) {
    if (change.isWrite && rootOf(change.path) === OUTER && readsOuter) {
      return `${change.by} may change a variable that it closes over`;
    }
    read ??= new ReadObjects(
      names.has(ANY) ? [...names, ...Object.keys(render.assigns)] : [...names],
      render,
    );
    const name = read.reachedBy(change);
    if (name === undefined) continue;
    return change.isWrite
      ? `${change.by} may change "${name}"`
      : `${change.by} hands "${name}", or a part of it, to code that may change it`;
  }
  return undefined;
}

/** The names of the data that is read. A called name is not data if a helper has that name. */
function namesRead(readers: readonly Part[], { helpers }: Render): Set<string> {
  return new Set(
    readers.flatMap(({ effects: { names, calls } }) =>
      names.filter((name) => name !== "yield" && !(calls.includes(name) && helpers.has(name))),
    ),
  );
}
