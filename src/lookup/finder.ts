import { BoundedMap } from "../support/bounded-map.ts";
import { entryOf } from "../support/entry-of.ts";
import type { Catalog, Details } from "./catalog.ts";
import { missingTemplate, type Search } from "./explain-missing.ts";
import { partialPath } from "./file-name.ts";
import type { Template } from "./template.ts";

/** Resolves names for one combination of controller, formats, locale and variant, and remembers them. */
export class Finder {
  readonly catalog: Catalog;
  /** The folders of the controller and its ancestors. */
  readonly prefixes: readonly string[];
  readonly details: Details;
  private readonly pages = new BoundedMap<Template | null>();
  private readonly pageFormats = new BoundedMap<readonly string[]>();
  private readonly layouts = new BoundedMap<Template | null>();
  private readonly partialsByFolder = new Map<string, BoundedMap<Template>>();
  /** The entry of `partialsByFolder` that was used last. A template often renders many partials in a row. */
  private lastFolder: string | undefined = undefined;
  private lastPartials: BoundedMap<Template> | undefined = undefined;
  private readonly siblings = new BoundedMap<Finder>();
  private defaultLayoutFound: Template | null | undefined;

  constructor(catalog: Catalog, prefixes: readonly string[], details: Details) {
    this.catalog = catalog;
    this.prefixes = prefixes;
    this.details = details;
  }

  get format(): string {
    return this.details.formats[0]!;
  }

  /** The finder for the same render in other formats. */
  inFormats(formats: readonly string[]): Finder {
    const key = formats.join("\0");
    return (
      this.siblings.get(key) ??
      this.siblings.remember(key, this.sibling(withFallbacks(formats, this.catalog)))
    );
  }

  /**
   * The finder for the partials of a template. An HTML partial in a script looks up its own partials as
   * HTML.
   */
  inside({ name: { format } }: Template): Finder {
    return format === undefined || format === this.format
      ? this
      : this.inFormats([format, ...this.details.formats]);
  }

  /** Finds a page in the first format only, because the response's content type names that format. */
  findPage(name: string): Template | undefined {
    const known = this.pages.get(name);
    if (known !== undefined) return known ?? undefined;
    return (
      this.pages.remember(name, this.first(this.pagePaths(name), this.strictDetails) ?? null) ?? undefined
    );
  }

  page(name: string): Template {
    return this.findPage(name) ?? this.refuse("template", name, this.pagePaths(name), [this.format]);
  }

  /** The formats in which a page exists. A file that names none counts for its handler's default. */
  formatsOf(name: string): readonly string[] {
    const known = this.pageFormats.get(name);
    if (known) return known;
    const templates = this.pagePaths(name).flatMap((path) => this.catalog.all(path));
    const formats = new Set(templates.map(({ source }) => source.format));
    return this.pageFormats.remember(
      name,
      [...formats].filter((format) => this.inFormats([format]).findPage(name)),
    );
  }

  /** A template that another one renders. */
  template(name: string): Template {
    return this.findPage(name) ?? this.first(this.pagePaths(name), this.details) ?? this.page(name);
  }

  findPartial(name: string, callerFolder: string): Template | undefined {
    if (callerFolder !== this.lastFolder) {
      this.lastPartials = entryOf(this.partialsByFolder, callerFolder, () => new BoundedMap());
      this.lastFolder = callerFolder;
    }
    const partials = this.lastPartials!;
    const known = partials.get(name);
    if (known) return known;
    const found = this.first(this.partialPaths(name, callerFolder), this.details);
    return found && partials.remember(name, found);
  }

  partial(name: string, callerFolder: string): Template {
    const found = this.findPartial(name, callerFolder);
    return found ?? this.refuse("partial", name, this.partialPaths(name, callerFolder), this.details.formats);
  }

  /** A layout by name, or `undefined` if it exists in other formats only. */
  layout(name: string): Template | undefined {
    const known = this.layouts.get(name);
    if (known !== undefined) return known ?? undefined;
    const path = name.startsWith("layouts/") ? name : `layouts/${name}`;
    if (this.catalog.all(path).length === 0) this.refuse("layout", name, [path], [this.format]);
    return this.layouts.remember(name, this.firstLayout([path]) ?? null) ?? undefined;
  }

  /** The layout of the controller, else of an ancestor, else `application`. */
  defaultLayout(): Template | undefined {
    if (this.defaultLayoutFound === undefined) {
      const paths = [...this.prefixes, "application"].map((prefix) => `layouts/${prefix}`);
      this.defaultLayoutFound = this.firstLayout(paths) ?? null;
    }
    return this.defaultLayoutFound ?? undefined;
  }

  pagePaths(name: string): string[] {
    if (name.includes("/")) return [name.replace(/^\//, "")];
    return [...new Set([...this.prefixes, ""].map((folder) => inFolder(folder, name)))];
  }

  partialPaths(name: string, callerFolder: string): string[] {
    if (name.includes("/")) return [partialPath(name.replace(/^\//, ""))];
    const folders = new Set([
      ...(this.prefixes.length > 0 ? this.prefixes : [""]),
      "application",
      callerFolder,
    ]);
    return [...folders].map((folder) => inFolder(folder, partialPath(name)));
  }

  private get strictDetails(): Details {
    return { ...this.details, formats: [this.format] };
  }

  private sibling(formats: readonly string[]): Finder {
    return new Finder(this.catalog, this.prefixes, { ...this.details, formats });
  }

  /** A layout whose name has no format wraps only its own language, so a feed never gets HTML around it. */
  private firstLayout(paths: readonly string[]): Template | undefined {
    const isXml = /^(?:xml|svg)$/.test(this.catalog.formats.languageOf(this.format));
    const fits = ({ source }: Template): boolean =>
      source.format === this.format || (isXml && /^(?:xml|svg)$/.test(source.language));
    return this.first(paths, this.strictDetails, fits);
  }

  private first(
    paths: readonly string[],
    details: Details,
    accepts?: (template: Template) => boolean,
  ): Template | undefined {
    for (const path of paths) {
      const found = this.catalog.best(path, details, accepts);
      if (found) return found;
    }
    return undefined;
  }

  private refuse(
    kind: Search["kind"],
    name: string,
    paths: readonly string[],
    formats: readonly string[],
  ): never {
    throw missingTemplate({ kind, name, paths, formats }, this.catalog);
  }
}

export function withFallbacks(formats: readonly string[], catalog: Catalog): string[] {
  return [
    ...new Set([...formats, ...formats.flatMap((format) => catalog.formats.get(format)?.fallbacks ?? [])]),
  ];
}

function inFolder(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}
