import { ANY, type Facts, NO_FACTS } from "../handlers/facts.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import type { HelperSet } from "./helper-set.ts";

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<Template, Facts>>>();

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
export function effectsOf(template: Template, finder: Finder, helpers: HelperSet): Facts {
  const byHelpers = known.get(finder) ?? new WeakMap<HelperSet, WeakMap<Template, Facts>>();
  const byTemplate = byHelpers.get(helpers) ?? new WeakMap<Template, Facts>();
  let effects = byTemplate.get(template);
  if (!effects) {
    const own = merge([...reachOf(template, finder)].map(factsOf));
    effects = merge([own, ...[...own.calls, ...own.names].flatMap((name) => helpers.factsOf(name))]);
    known.set(finder, byHelpers.set(helpers, byTemplate.set(template, effects)));
  }
  return effects;
}

function factsOf(template: Template): Facts {
  return template.error ? NO_FACTS : template.program.facts;
}

function merge(all: readonly Facts[]): Facts {
  const kinds = Object.keys(NO_FACTS) as (keyof Facts)[];
  const lists = kinds.map((kind) => [kind, [...new Set(all.flatMap((facts) => facts[kind]))]]);
  return Object.fromEntries(lists) as Facts;
}
