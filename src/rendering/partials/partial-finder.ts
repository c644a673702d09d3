import { checkString } from "../../errors/check-options.ts";
import { Finder } from "../../lookup/finder.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { Frame } from "../frame.ts";
import type { PartialOptions } from "./render-call.ts";

const chosen = new WeakMap<Finder, BoundedMap<Finder>>();

/** The finder for a call of `render`, in the formats, the locale and the variant that it asks for. */
export function finderFor(caller: Frame, options: PartialOptions): Finder {
  const { formats, locale, variants, partial, template } = options;
  const finder = formats ? caller.finder.inFormats(namesOf(formats, "A format")) : caller.finder;
  if (!locale && !variants) return finder;

  const { catalog, details } = finder;
  const locales = locale ? catalog.localesFor(checkString(locale, "The locale")) : details.locales;
  if (!variants) return choosing(finder, locales, details.variant);

  const finders = namesOf(variants, "A variant")
    .filter((variant) => catalog.variantFor(variant) !== undefined)
    .map((variant) => choosing(finder, locales, variant));
  const hasOwnFile = (each: Finder): boolean => {
    const found =
      typeof partial === "string"
        ? each.findPartial(partial, caller.template.folder)
        : typeof template === "string" && each.findPage(template);
    return found ? found.name.variant !== undefined : false;
  };
  return finders.find(hasOwnFile) ?? finders[0] ?? choosing(finder, locales, undefined);
}

function choosing(finder: Finder, locales: readonly string[], variant: string | undefined): Finder {
  const known = entryOf(chosen, finder, () => new BoundedMap<Finder>());
  const key = `${locales}\n${variant ?? ""}`;
  const details = { ...finder.details, locales, variant, isChosen: true } as const;
  return known.get(key) ?? known.remember(key, new Finder(finder.catalog, finder.prefixes, details));
}

function namesOf(names: string | readonly string[], what: string): string[] {
  return [names].flat().map((each) => checkString(each, what));
}
