import { ANY } from "../../compiler/effects/effects.ts";
import { messageOf } from "../../errors/describe.ts";
import type { Finder } from "../../lookup/finder.ts";
import type { Lookup } from "../../lookup/lookup.ts";
import type { Template } from "../../lookup/template.ts";
import { namedBy } from "../../rendering/effects.ts";
import type { Route } from "../../urls/route-table.ts";
import { type ControllerClass, declaredLayoutOf, foldersOf } from "../controller/declarations.ts";
import { isPreview } from "./previews.ts";

/** A controller class, or a folder of pages that has none. */
export interface ControllerEntry {
  readonly name: string;
  readonly folders: readonly string[];
  /** The actions that get each layout: a template, or a few words if there is none to show. */
  readonly layouts: ReadonlyMap<Template | string, readonly string[]>;
}

export interface TemplateEntry {
  readonly template: Template;
  /** The parameter list of `<%# locals: (…) %>`, or of a builder's function. */
  readonly locals: string | undefined;
  readonly renders: readonly Template[];
  readonly rendersByValue: boolean;
}

const DECLARED_LOCALS = /<%#\s*locals:\s*(?:<[^%]*?>\s*)?\((.*?)\)\s*-?%>/s;
const BUILDER_DATA = /export default[^(]*\([^,()]*,\s*\{([^}]*)\}/;

export function listControllers(lookup: Lookup, routes: readonly Route[]): ControllerEntry[] {
  const classes = new Set(routes.flatMap(({ controller }) => controller ?? []));
  const entries = [...classes].map((controller) => {
    const actions = routes.flatMap((route) => (route.controller === controller && route.action) || []);
    return entryOf(controller.name, foldersOf(controller), [...new Set(actions)], lookup, controller);
  });
  const taken = new Set(["layouts", ...entries.flatMap(({ folders }) => folders)]);
  const pages = lookup.catalog.templates.filter(
    ({ isPartial, folder }) => !isPartial && !taken.has(folder) && !folder.startsWith("layouts/"),
  );
  const folders = [...new Set(pages.filter((page) => !isPreview(page)).map(({ folder }) => folder))];
  return [
    ...entries,
    ...folders.map((folder) => entryOf(`${folder}/`, folder ? [folder] : [], [""], lookup)),
  ];
}

export function listTemplates(lookup: Lookup, controllers: readonly ControllerEntry[]): TemplateEntry[] {
  const templates = lookup.catalog.templates.toSorted((a, b) => a.name.path.localeCompare(b.name.path));
  return templates.map((template) => {
    const { text, format } = template.source;
    const names = template.error ? [] : template.program.effects.renders;
    // A layout or a shared partial may be rendered for any controller.
    const owners = controllers.filter(({ folders }) => folders.includes(template.folder));
    const prefixes = [
      ...(owners.length > 0 ? owners : controllers).map(({ folders }) => folders),
      [template.folder],
    ];
    const finders = prefixes.map((folders) => finderFor(lookup, folders, format));
    const renders = names.flatMap((name) =>
      name === ANY ? [] : finders.flatMap((finder) => resolve(name, template, finder)),
    );
    const locals = (DECLARED_LOCALS.exec(text) ?? BUILDER_DATA.exec(text))?.[1]?.replace(/\s+/g, " ").trim();
    return { template, locals, renders: [...new Set(renders)], rendersByValue: names.includes(ANY) };
  });
}

/** A template that asks for another format gets what exists. */
function resolve(name: string, caller: Template, finder: Finder): Template[] {
  const found = finder.findPartial(name, caller.folder);
  return found ? [found] : namedBy(name, caller, finder);
}

function entryOf(
  name: string,
  folders: string[],
  actions: string[],
  lookup: Lookup,
  controller?: ControllerClass,
): ControllerEntry {
  const finder = finderFor(lookup, folders, "html");
  const layouts = new Map<Template | string, string[]>();
  for (const action of actions) {
    const layout = layoutOf(finder, controller, action);
    layouts.set(layout, [...(layouts.get(layout) ?? []), action]);
  }
  return { name, folders, layouts };
}

function layoutOf(
  finder: Finder,
  controller: ControllerClass | undefined,
  action: string,
): Template | string {
  try {
    const declared = controller && declaredLayoutOf(controller, action);
    if (typeof declared === "function") return "chosen for each request";
    return (declared === undefined ? finder.defaultLayout() : declared && finder.layout(declared)) || "none";
  } catch (error) {
    return messageOf(error);
  }
}

function finderFor(lookup: Lookup, prefixes: readonly string[], format: string): Finder {
  return lookup.finder({ prefixes, format, locale: undefined, variant: undefined });
}
