import { ANY, type Effects, NO_EFFECTS } from "../compiler/effects/effects.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import { entryOf } from "../support/entry-of.ts";
import type { HelperSet } from "./helper-set.ts";

/** A template or a helper that takes part in a render. */
export interface Part {
  /** The name of the part in messages. */
  readonly label: string;
  readonly effects: Effects;
  readonly template?: Template;
}

/** The effects of some parts, taken together. */
export interface TotalEffects extends Effects {
  readonly parts: readonly Part[];
}

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<Template, TotalEffects>>>();

/** A template and every template that it may render, in any format, locale or variant. */
export function dependenciesOf(template: Template, finder: Finder): Set<Template> {
  const reached = new Set([template]);
  for (const each of reached) {
    for (const name of directEffectsOf(each).renders)
      for (const other of namedBy(name, each, finder)) reached.add(other);
  }
  return reached;
}

/** Every template that `render(name)` may find when the caller runs it. */
export function namedBy(name: string, caller: Template, finder: Finder): Template[] {
  const { catalog } = finder;
  if (name === ANY) return catalog.templates.filter((each) => each.isPartial || each.name.isAlsoPartial);
  const paths = [...finder.partialPaths(name, caller.folder), ...finder.pagePaths(name), `layouts/${name}`];
  return paths.flatMap((path) => catalog.all(path));
}

/** The effects of a template, including those of the templates it renders and the helpers they call. */
export function effectsOf(template: Template, finder: Finder, helpers: HelperSet): TotalEffects {
  const byHelpers = entryOf(known, finder, () => new WeakMap());
  const byTemplate = entryOf(byHelpers, helpers, () => new WeakMap());
  return entryOf(byTemplate, template, () => {
    const parts = partsOf(template, finder, helpers);
    return { ...merge(parts.map(({ effects }) => effects)), parts };
  });
}

function partsOf(template: Template, finder: Finder, helpers: HelperSet): Part[] {
  const parts = new Map<Template | string, Part>();
  const templates = new Set([template]);
  for (const each of templates) {
    const own = directEffectsOf(each);
    parts.set(each, { label: each.name.path, effects: own, template: each });
    // A helper's partials are looked up from the template that calls it.
    const renders = new Set(own.renders);
    const names = new Set([...own.calls, ...own.names]);
    for (const name of names) {
      const effects = helpers.ownEffectsOf(name);
      if (effects === NO_EFFECTS) continue;
      parts.set(name, { label: `the helper ${name}`, effects });
      for (const other of [...effects.calls, ...effects.names]) names.add(other);
      for (const other of effects.renders) renders.add(other);
    }
    for (const name of renders) for (const other of namedBy(name, each, finder)) templates.add(other);
  }
  return [...parts.values()];
}

/** The effects of a template's own code, without those of its partials and helpers. */
export function directEffectsOf(template: Template): Effects {
  return template.error ? NO_EFFECTS : template.program.effects;
}

function merge(all: readonly Effects[]): Effects {
  const kinds = Object.keys(NO_EFFECTS) as (keyof Effects)[];
  const lists = kinds.map((kind) => [kind, [...new Set(all.flatMap<unknown>((effects) => effects[kind]))]]);
  return Object.fromEntries(lists) as Effects;
}
