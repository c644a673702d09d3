import { ANY, type Facts, NO_FACTS } from "../handlers/facts.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import type { HelperSet } from "./helper-set.ts";

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<Template, Facts>>>();

/** A template and every one that it may render, in any format, locale or variant. */
export function reachOf(template: Template, finder: Finder): Set<Template> {
  const { catalog } = finder;
  const reached = new Set([template]);
  for (const each of reached) {
    for (const name of factsOf(each).renders) {
      const paths = [...finder.partialPaths(name, each.folder), ...finder.pagePaths(name), `layouts/${name}`];
      const named =
        name === ANY
          ? catalog.templates.filter(({ isPartial }) => isPartial)
          : paths.flatMap((path) => catalog.all(path));
      for (const other of named) reached.add(other);
    }
  }
  return reached;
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
