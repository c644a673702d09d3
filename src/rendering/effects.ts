import { ANY, type Facts, NO_FACTS } from "../compiler/effects/effects.ts";
import { entryOf } from "../support/entry-of.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import type { HelperSet } from "./helper-set.ts";

/** A template or a helper that takes part in a render. */
export interface Part {
  /** Its name in a message. */
  readonly label: string;
  readonly facts: Facts;
  readonly template?: Template;
}

/** The facts of some parts, taken together. */
export interface Effects extends Facts {
  readonly parts: readonly Part[];
}

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<Template, Effects>>>();

/** A template and every one that it may render, in any format, locale or variant. */
export function reachOf(template: Template, finder: Finder): Set<Template> {
  const reached = new Set([template]);
  for (const each of reached) {
    for (const name of factsOf(each).renders)
      for (const other of namedBy(name, each, finder)) reached.add(other);
  }
  return reached;
}

/** Every template that a name may mean when another one renders it. */
export function namedBy(name: string, caller: Template, finder: Finder): Template[] {
  const { catalog } = finder;
  if (name === ANY) return catalog.templates.filter(({ isPartial }) => isPartial);
  const paths = [...finder.partialPaths(name, caller.folder), ...finder.pagePaths(name), `layouts/${name}`];
  return paths.flatMap((path) => catalog.all(path));
}

/** All that a template may do, through the templates it renders and the helpers they call. */
export function effectsOf(template: Template, finder: Finder, helpers: HelperSet): Effects {
  const byHelpers = entryOf(known, finder, () => new WeakMap());
  const byTemplate = entryOf(byHelpers, helpers, () => new WeakMap());
  return entryOf(byTemplate, template, () => {
    const parts = partsOf(template, finder, helpers);
    return { ...merge(parts.map(({ facts }) => facts)), parts };
  });
}

function partsOf(template: Template, finder: Finder, helpers: HelperSet): Part[] {
  const parts = new Map<Template | string, Part>();
  const templates = new Set([template]);
  for (const each of templates) {
    const own = factsOf(each);
    parts.set(each, { label: each.name.path, facts: own, template: each });
    // A helper's partials are looked up from the template that calls it.
    const renders = new Set(own.renders);
    const names = new Set([...own.calls, ...own.names]);
    for (const name of names) {
      const facts = helpers.ownFactsOf(name);
      if (facts === NO_FACTS) continue;
      parts.set(name, { label: `the helper ${name}`, facts });
      for (const other of [...facts.calls, ...facts.names]) names.add(other);
      for (const other of facts.renders) renders.add(other);
    }
    for (const name of renders) for (const other of namedBy(name, each, finder)) templates.add(other);
  }
  return [...parts.values()];
}

export function factsOf(template: Template): Facts {
  if (template.error) return NO_FACTS;
  const { facts } = template.program;
  return facts.handoffs ? facts : completeStored(facts, template.source.text);
}

/**
 * Early builds of format 1 say which names a template uses, but not what it does with their values.
 * So each value counts as handed to unknown code, and `assigns` as changed if it is used as a whole.
 */
function completeStored(facts: Facts, text: string): Facts {
  const sets = facts.names.includes(ANY) && /assigns/i.test(text) ? [ANY] : facts.sets;
  const values = [...facts.names, ...facts.calls.map((name) => `${name}()`)];
  return { ...NO_FACTS, ...facts, sets, changes: facts.sets, handoffs: [{ callee: ANY, values }] };
}

function merge(all: readonly Facts[]): Facts {
  const kinds = Object.keys(NO_FACTS) as (keyof Facts)[];
  const lists = kinds.map((kind) => [kind, [...new Set(all.flatMap<unknown>((facts) => facts[kind]))]]);
  return Object.fromEntries(lists) as Facts;
}
