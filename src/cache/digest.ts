import { basename } from "node:path";
import { ANY } from "../compiler/effects/effects.ts";
import { declaredEffectsOf } from "../handlers/with-effects.ts";
import type { Finder } from "../lookup/finder.ts";
import { format1Language } from "../lookup/format-1-language.ts";
import type { Template } from "../lookup/template.ts";
import { dependenciesOf, directEffectsOf } from "../rendering/effects.ts";
import type { HelperSet } from "../rendering/helper-set.ts";
import { entryOf } from "../support/entry-of.ts";
import { sha256 } from "../support/sha256.ts";
import { keyedSourceOf } from "./keyed-sources.ts";

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<Template, string>>>();

/**
 * A digest of the code that makes a template's output. It is the same wherever the app is installed.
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
  // Format 1 escaped the values of data templates for HTML, so fragments that hold such values must be misses.
  const isData = format1Language(template.source.language) === "js";
  const keyedLanguage = ({ language, text }: Template["source"]): string =>
    isData && language !== "svg" && /<%=(?!=)/.test(text) ? language : format1Language(language);
  return [
    prefixes,
    details.formats,
    Array.from(reach, ({ name, source }) => [
      name.path,
      basename(source.file),
      keyedLanguage(source),
      source.text,
    ]),
    calls.map((name) => keyedSourceOf(name, helpers)),
    // A call of render may choose these, and the key has only the page's.
    ...(details.isChosen ? [details.locales, details.variant] : []),
  ];
}

/**
 * Stored cache keys are made from what this matches, so it is part of their format and must not change.
 * It finds every use of the view and some more, which only makes a key cover more code than it must.
 */
const MENTION_OF_VIEW = /\bthis\b(?:\s*\??\.\s*([\w$]+)(?:\(\s*["'][\w -]+["']\s*[,)])?)?/g;

/** The helpers and templates whose code goes into a template's cache keys. Each list may hold `ANY`. */
function keyedCodeOf(
  template: Template,
  finder: Finder,
  helpers: HelperSet,
): { calls: string[]; renders: string[] } {
  const all = Array.from(dependenciesOf(template, finder), directEffectsOf);
  const own = all.flatMap(({ calls }) => calls);
  const calls = new Set(own);
  for (const name of [...own, ...all.flatMap(({ names }) => names)]) {
    const reached = new Set([name]);
    for (const each of reached) {
      for (const call of mentionedBy(helpers.appHelper(each))) {
        reached.add(call);
        calls.add(call);
      }
    }
  }
  return { calls: [...calls], renders: all.flatMap(({ renders }) => renders) };
}

function mentionedBy(helper: unknown): readonly string[] {
  if (typeof helper !== "function") return [];
  const text = Function.prototype.toString.call(helper);
  const mentioned = Array.from(text.matchAll(MENTION_OF_VIEW), ([, member = ANY]) => member);
  const members = [...mentioned, ...(declaredEffectsOf(helper)?.calls ?? [])];
  return members.some((member) => [ANY, "render", "view"].includes(member)) ? [ANY] : members;
}
