import type { Catalog } from "../../lookup/catalog.ts";
import { missingTemplate } from "../../lookup/explain-missing.ts";
import { baseOf, partialPath } from "../../lookup/file-name.ts";
import { withFallbacks } from "../../lookup/finder.ts";
import type { Template } from "../../lookup/template.ts";

/** A name in a call of `render`, and the option that it stands for. */
export interface Reference {
  readonly name: string;
  readonly role: "partial" | "template" | "layout" | "spacerTemplate";
}

/** The formats that a call asks for, `"unknown"` if it computes them, and `undefined` if it asks for none. */
export type AskedFormats = readonly string[] | "unknown" | undefined;

/**
 * The templates that a name may resolve to at run time. The controller chooses one of the inner lists,
 * and the locale and the variant choose a template in it.
 */
export type Targets = readonly (readonly Template[])[];

/** Looks names up as a render would, with whatever controller it may have. */
export class TargetFinder {
  private readonly catalog: Catalog;
  private readonly pathsByBase = new Map<string, Set<string>>();
  private readonly controllers = new Set<string>();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
    for (const { name, folder, isPartial } of catalog.templates) {
      const base = baseOf(name.path);
      this.pathsByBase.set(base, (this.pathsByBase.get(base) ?? new Set<string>()).add(name.path));
      if (!isPartial && !/^(layouts|application)(\/|$)/.test(folder)) this.controllers.add(folder);
    }
  }

  find(reference: Reference, caller: Template, asked: AskedFormats): Targets {
    const formats = this.formatsFor(caller, asked);
    // A partial or a layout also has the formats of whatever renders it.
    const inherits = caller.isPartial || caller.name.format === undefined;
    const anyFormat = asked === "unknown" || (asked === undefined && inherits);
    const find = (paths: Iterable<string>): Targets =>
      [...paths].map((path) => this.inFormats(path, formats, anyFormat)).filter(({ length }) => length > 0);

    const { name, role } = reference;
    const [nearest, ...others] = pathsOf(reference, caller);
    const certain = name.includes("/") || this.controllers.has(caller.folder);
    const own = certain ? find([nearest!]) : [];
    if (own.length > 0) return own;
    // Any folder may be that of the controller, or of one of its ancestors.
    const elsewhere = name.includes("/") ? [] : (this.pathsByBase.get(baseOf(nearest!)) ?? []);
    return find(role === "layout" ? [...elsewhere, ...others] : elsewhere);
  }

  explainMissing(reference: Reference, caller: Template, asked: AskedFormats): string {
    const kind = reference.role === "template" ? "template" : "partial";
    const [paths, formats] = [[...new Set(pathsOf(reference, caller))], this.formatsFor(caller, asked)];
    return missingTemplate({ kind, name: reference.name, paths, formats }, this.catalog).message;
  }

  private formatsFor(caller: Template, asked: AskedFormats): string[] {
    return withFallbacks(typeof asked === "object" ? asked : [caller.source.format], this.catalog);
  }

  private inFormats(path: string, formats: readonly string[], orAny: boolean): Template[] {
    const all = visibleTemplates(this.catalog, path);
    const choices = [...formats, undefined].map((format) => all.filter(({ name }) => name.format === format));
    return choices.find(({ length }) => length > 0) ?? (orAny ? all : []);
  }
}

/** The templates of a path, without those that an earlier folder, such as a theme, hides. */
export function visibleTemplates(catalog: Catalog, path: string): Template[] {
  const all = catalog.all(path);
  const details = all.map(({ name }) => `${name.format} ${name.locale} ${name.variant}`);
  return all.filter((_, at) => details.indexOf(details[at]!) === at);
}

/** The paths that are tried when the controller is the caller's own folder. */
function pathsOf({ name, role }: Reference, { folder }: Template): string[] {
  const path = role === "template" ? name : partialPath(name);
  const folders = [folder, role === "template" ? "" : "application"];
  const paths = name.includes("/") ? [path] : folders.map((each) => `${each}/${path}`);
  if (role === "layout") paths.push(name.startsWith("layouts/") ? name : `layouts/${name}`);
  return paths.map((each) => each.replace(/^\//, ""));
}
