import { entryOf } from "../support/entry-of.ts";
import { aliasesOf, normalizeLocale, type TemplateName } from "./file-name.ts";
import type { FormatRegistry } from "./formats.ts";
import type { Template } from "./template.ts";
import type { TemplateIndex, TemplateStore } from "./template-store.ts";

/** The details that choose among the templates of one path. Each list is in order of preference. */
export interface Details {
  readonly formats: readonly string[];
  readonly locales: readonly string[];
  readonly variant: string | undefined;
  /** Whether a call of `render` chose the locales or the variant, which may then differ from the page's. */
  readonly isChosen?: true;
}

/** A template, with the details that it has under one of its paths. */
interface Candidate {
  readonly template: Template;
  readonly name: TemplateName;
}

/** All templates of several stores at one moment. A render keeps its catalog through a reload. */
export class Catalog {
  readonly stores: readonly TemplateStore[];
  readonly formats: FormatRegistry;
  readonly templates: readonly Template[];
  private readonly indexes: readonly TemplateIndex[];
  private readonly candidates: readonly ReadonlyMap<string, readonly Candidate[]>[];
  private readonly locales: ReadonlySet<string | undefined>;
  private readonly variants: ReadonlySet<string | undefined>;

  constructor(stores: readonly TemplateStore[], formats: FormatRegistry) {
    this.stores = stores;
    this.formats = formats;
    this.indexes = stores.map(({ index }) => index);
    this.templates = this.indexes.flatMap((index) => [...index.values()].flat());
    this.candidates = this.indexes.map(candidatesOf);
    this.locales = new Set(this.templates.map(({ name }) => name.locale));
    this.variants = new Set(this.templates.map(({ name }) => name.variant));
  }

  get isCurrent(): boolean {
    return this.stores.every(({ index }, at) => index === this.indexes[at]);
  }

  /** Every template of this path, whatever its details. */
  all(path: string): Template[] {
    return this.candidates
      .flatMap((byPath) => byPath.get(path.normalize()) ?? [])
      .map(({ template }) => template);
  }

  /** The best template of this path in the first store that has one that fits. */
  best(path: string, details: Details, accepts?: (template: Template) => boolean): Template | undefined {
    for (const byPath of this.candidates) {
      const ranked = (byPath.get(path.normalize()) ?? [])
        .filter(({ template }) => accepts?.(template) ?? true)
        .map(({ template, name }) => ({ template, rank: rank(name, details) }))
        .filter(({ rank }) => rank !== Infinity)
        .sort((a, b) => a.rank - b.rank);
      if (ranked[0]) return ranked[0].template;
    }
    return undefined;
  }

  /** The locales to try, such as `fr-CA` and then `fr`. Those that no template has are left out. */
  localesFor(locale: string | undefined): string[] {
    if (locale === undefined || this.locales.size === 0) return [];
    const subtags = normalizeLocale(locale).split("-", 4);
    return subtags
      .map((_, at) => subtags.slice(0, subtags.length - at).join("-"))
      .filter((each) => this.locales.has(each));
  }

  /** The variant, if any template has it. */
  variantFor(variant: string | undefined): string | undefined {
    return this.variants.has(variant) ? variant : undefined;
  }
}

/** Lists a template under its own path before any under an alias, so that it wins a tie. */
function candidatesOf(index: TemplateIndex): Map<string, Candidate[]> {
  const byPath = new Map<string, Candidate[]>();
  const add = (template: Template, name: TemplateName): unknown =>
    entryOf(byPath, name.path, () => []).push({ template, name });
  const templates = [...index.values()].flat();
  for (const template of templates) add(template, template.name);
  for (const template of templates) {
    const { name, isPartial } = template;
    for (const alias of aliasesOf(name)) {
      // A partial that is named with its extension fits any page, which escapes what it prints.
      const fitsAny = isPartial && alias.path.endsWith(`.${name.extension}`);
      add(template, { ...name, ...alias, format: fitsAny ? undefined : name.format });
    }
  }
  return byPath;
}

/** Lower is better. The format counts most, then the locale; a name without a detail fits any. */
function rank(name: TemplateName, { formats, locales, variant }: Details): number {
  const place = (wanted: readonly (string | undefined)[], detail: string | undefined): number => {
    if (detail === undefined) return wanted.length;
    return wanted.includes(detail) ? wanted.indexOf(detail) : Infinity;
  };
  const format = name.extension && formats.includes(name.extension) ? name.extension : name.format;
  return place(formats, format) * 100 + place(locales, name.locale) * 10 + place([variant], name.variant);
}
