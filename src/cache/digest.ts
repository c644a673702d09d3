import { basename } from "node:path";
import { ANY } from "../compiler/effects/effects.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import { dependenciesOf } from "../rendering/effects.ts";
import type { HelperSet } from "../rendering/helper-set.ts";
import { entryOf } from "../support/entry-of.ts";
import { sha256 } from "../support/sha256.ts";
import { keyedCodeOf } from "./keyed-code.ts";
import { keyedSourceOf } from "./keyed-sources.ts";

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<Template, string>>>();

/**
 * Stands for the code behind a template's output. It is the same wherever the app is installed.
 * A reload makes new finders, and so new digests.
 */
export function digestOf(template: Template, finder: Finder, helpers: HelperSet): string {
  const byHelpers = entryOf(known, finder, () => new WeakMap());
  const byTemplate = entryOf(byHelpers, helpers, () => new WeakMap());
  return entryOf(byTemplate, template, () =>
    sha256(JSON.stringify(ingredientsOf(template, finder, helpers))),
  );
}

function ingredientsOf(template: Template, finder: Finder, helpers: HelperSet): unknown[] {
  const { catalog, prefixes, details } = finder;
  const { calls, renders } = keyedCodeOf(template, finder, helpers);
  // A name that is not known may be a layout's, and code that has the view may render anything.
  const reach =
    renders.includes(ANY) || calls.includes(ANY)
      ? [template, ...catalog.templates]
      : dependenciesOf(template, finder);
  return [
    prefixes,
    details.formats,
    Array.from(reach, ({ name, source }) => [name.path, basename(source.file), source.language, source.text]),
    calls.map((name) => keyedSourceOf(name, helpers)),
  ];
}
