import { ANY, type Effects, includes } from "../../compiler/effects/effects.ts";
import { directEffectsOf, effectsOf, type Part } from "../effects.ts";
import { localNameOf, type PartialCall } from "../partials/partial.ts";
import { rootOf } from "./data-changes.ts";
import { isOrderObserved } from "./observed-order.ts";
import { findSharedChange } from "./shared-data.ts";

/**
 * Whether a collection may pause for a slow client while the templates around it go on. It may not if that
 * would change the page: if they need its text or its errors, or if one side changes data that the other reads.
 */
export function mayPause({ caller, template, finder, locals, as }: PartialCall): boolean {
  const { render, top } = caller;
  const { helpers, assigns } = render;
  const { sets, changes, writes, parts } = effectsOf(template ?? caller.template, finder, helpers);
  if (sets.length > 0 || isOrderObserved(caller)) return false;

  // Without a template, each record names its own partial.
  const items = parts.filter((part) => template || part.template !== caller.template);
  const page = effectsOf(top.template, top.finder, helpers).parts;
  const outside = page.filter(
    (part) => part.template === caller.template || !items.some(({ label }) => label === part.label),
  );
  const read = outside.flatMap(({ effects }) => [...effects.reads, ...(effects.regionsAwaited ?? [])]);
  if (writes.some((region) => includes(read, region))) return false;

  const called = outside.flatMap(({ effects }) =>
    effects.calls.flatMap((name) => helpers.directEffectsOf(name)),
  );
  const around = page.filter((part) => outside.includes(part) || called.includes(part.effects));

  // The page always passes its collection to the partial. That counts as sharing only if the partial changes data.
  const callers =
    changes.length > 0
      ? page
      : amend(page, ({ aliases }) => ({ aliases: aliases.filter(({ name }) => name !== ANY) }));
  if (findSharedChange(render, items, around, callers)) return false;

  const item = as ?? (template && localNameOf(template));
  const own = [item, `${item}Counter`, `${item}Iteration`, ...Object.keys(locals)];
  // The rows that are still to come read the array that they are in.
  const passed = directEffectsOf(caller.template).aliases.flatMap(({ values }) => values.map(rootOf));
  const arrays = passed.filter((name) => Array.isArray(assigns[name]));
  const readers = amend(items, ({ names }) => ({
    names: [...names.filter((name) => name in assigns || !own.includes(name)), ...arrays],
  }));
  return !findSharedChange(render, around, readers, page);
}

function amend(parts: readonly Part[], change: (effects: Effects) => Partial<Effects>): Part[] {
  return parts.map((part) => ({ ...part, effects: { ...part.effects, ...change(part.effects) } }));
}
