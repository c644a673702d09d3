import { normalizeLocale } from "./file-name.ts";
import type { FormatRegistry } from "./formats.ts";
import type { Template } from "./template.ts";
import type { TemplateIndex, TemplateStore } from "./template-store.ts";

/** What chooses among the templates of one path. Each list is in order of preference. */
export interface Details {
  readonly formats: readonly string[];
  readonly locales: readonly string[];
  readonly variant: string | undefined;
}

/** All templates of several stores at one moment. A render keeps its catalog through a reload. */
export class Catalog {
  readonly stores: readonly TemplateStore[];
  readonly formats: FormatRegistry;
  readonly templates: readonly Template[];
  private readonly indexes: readonly TemplateIndex[];
  private readonly locales: ReadonlySet<string | undefined>;
  private readonly variants: ReadonlySet<string | undefined>;

  constructor(stores: readonly TemplateStore[], formats: FormatRegistry) {
    this.stores = stores;
    this.formats = formats;
    this.indexes = stores.map(({ index }) => index);
    this.templates = this.indexes.flatMap((index) => [...index.values()].flat());
    this.locales = new Set(this.templates.map(({ name }) => name.locale));
    this.variants = new Set(this.templates.map(({ name }) => name.variant));
  }

  get isCurrent(): boolean {
    return this.stores.every(({ index }, at) => index === this.indexes[at]);
  }

  /** Every template of this path, whatever its details. */
  all(path: string): Template[] {
    return this.indexes.flatMap((index) => index.get(path.normalize()) ?? []);
  }

  /** The best template of this path in the first store that has one that fits. */
  best(path: string, details: Details, accepts?: (template: Template) => boolean): Template | undefined {
    for (const index of this.indexes) {
      const ranked = (index.get(path.normalize()) ?? [])
        .filter((template) => accepts?.(template) ?? true)
        .map((template) => ({ template, rank: rank(template, details) }))
        .filter(({ rank }) => rank !== Infinity)
        .sort((a, b) => a.rank - b.rank);
      if (ranked[0]) return ranked[0].template;
    }
    return undefined;
  }

  /** `fr-CA`, then `fr`, as far as any template has them. */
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

/** Lower is better. The format counts most, then the locale; a name without a detail fits any. */
function rank({ name }: Template, { formats, locales, variant }: Details): number {
  const place = (wanted: readonly (string | undefined)[], detail: string | undefined): number => {
    if (detail === undefined) return wanted.length;
    return wanted.includes(detail) ? wanted.indexOf(detail) : Infinity;
  };
  return (
    place(formats, name.format) * 100 + place(locales, name.locale) * 10 + place([variant], name.variant)
  );
}
