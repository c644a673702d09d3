import { BoundedMap } from "../support/bounded-map.ts";
import { Catalog } from "./catalog.ts";
import { Finder, withFallbacks } from "./finder.ts";
import type { FormatRegistry } from "./formats.ts";
import type { TemplateStore } from "./template-store.ts";

/** What a render looks templates up by. */
export interface Query {
  /** The folders of the controller and its ancestors. */
  readonly prefixes: readonly string[];
  readonly format: string;
  readonly locale: string | undefined;
  readonly variant: string | undefined;
}

/** An ordered list of stores, of which the first that has a template wins. */
export class Lookup {
  catalog: Catalog;
  private readonly finders = new BoundedMap<Finder>();
  private last: { readonly query: Query; readonly finder: Finder } | undefined = undefined;

  constructor(stores: readonly TemplateStore[], formats: FormatRegistry) {
    this.catalog = new Catalog(stores, formats);
  }

  async refresh(): Promise<void> {
    const { stores, formats } = this.catalog;
    await Promise.all(stores.map((store) => store.refresh()));
    if (this.catalog.isCurrent) return;
    this.catalog = new Catalog(stores, formats);
    this.finders.clear();
    this.last = undefined;
  }

  /** Throws the error of the first template that does not compile. */
  verify(): void {
    const broken = this.catalog.templates.find(({ error }) => error);
    if (broken) throw broken.error;
  }

  finder(query: Query): Finder {
    // A run of renders often asks the same, and comparing is much faster than making a key.
    const { last } = this;
    if (last && isSameQuery(last.query, query)) return last.finder;
    const finder = this.finderByKey(query);
    this.last = { query, finder };
    return finder;
  }

  private finderByKey({ prefixes, format, locale, variant: wanted }: Query): Finder {
    const { catalog } = this;
    // Locales and variants that no template has make no difference, so they make no new finder.
    const locales = catalog.localesFor(locale);
    const variant = catalog.variantFor(wanted);
    const key = `${prefixes.length === 1 ? prefixes[0] : prefixes.join("\0")}\n${format}\n${locales[0] ?? ""}\n${variant ?? ""}`;
    return (
      this.finders.get(key) ??
      this.finders.remember(
        key,
        new Finder(catalog, prefixes, { formats: withFallbacks([format], catalog), locales, variant }),
      )
    );
  }
}

function isSameQuery(a: Query, b: Query): boolean {
  return (
    a.format === b.format &&
    a.locale === b.locale &&
    a.variant === b.variant &&
    a.prefixes.length === b.prefixes.length &&
    a.prefixes.every((prefix, at) => prefix === b.prefixes[at])
  );
}
