import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { mountsOf } from "../../engine/folders.ts";
import { Catalog } from "../../lookup/catalog.ts";
import { FormatRegistry } from "../../lookup/formats.ts";
import { Analysis } from "./analysis.ts";
import {
  declarationsFolder,
  PAGES_FILE,
  ROUTES_FILE,
  writeDeclarations,
} from "./declarations/declaration-file.ts";
import { declarePages } from "./declarations/declare-pages.ts";
import { declareRoutes, type RouteShape } from "./declarations/declare-routes.ts";
import { AppCode } from "./findings/app-code.ts";
import type { RouteSlots } from "./findings/route-arguments.ts";
import type { Problem } from "./problem.ts";
import { openProject } from "./project.ts";
import { checkFolder, TemplateReader } from "./template-files.ts";
import { typeCheck } from "./type-check.ts";
import { UntypedHelpers } from "./unknown-names.ts";

/** What the check can learn only by loading the app. */
export interface AppSummary {
  /** The check declares these. The language server reads that declaration instead. */
  readonly namedRoutes?: ReadonlyMap<string, RouteShape>;
  readonly routeSlots: RouteSlots;
  readonly helperNames: readonly string[];
  readonly formats: FormatRegistry | undefined;
}

export interface CheckOptions {
  readonly views: readonly string[];
  readonly layouts: readonly string[] | undefined;
  /** A tsconfig.json, or its folder. */
  readonly project: string;
  /** The folder for the declarations. */
  readonly types: string | undefined;
  /** Whether tsc may run the content mappers of the project. */
  readonly runExternalCode?: boolean | undefined;
  readonly app: AppSummary | undefined;
}

export interface CheckResult {
  readonly templates: number;
  readonly problems: readonly Problem[];
  /** The declaration files that it wrote. */
  readonly declarations: readonly string[];
}

/** Checks all templates with the app's own tsc, and writes their declarations. */
export async function checkViews(options: CheckOptions): Promise<CheckResult> {
  const { app, layouts } = options;
  const views = options.views.map((folder) => resolve(folder));
  for (const folder of views) checkFolder(folder, "--views");
  for (const folder of layouts ?? []) checkFolder(folder, "--layouts");
  const formats = app?.formats ?? new FormatRegistry();
  const mounts = mountsOf(layouts ? { views, layouts } : { views });
  const [project, files] = await Promise.all([
    openProject(options.project, options.runExternalCode),
    new TemplateReader(mounts, formats).read(),
  ]);

  const code = AppCode.read(project);
  const catalog = new Catalog(files.stores, formats);
  const folder = resolve(options.types ?? declarationsFolder(project, views));
  const [pagesFile, routesFile] = [join(folder, PAGES_FILE), join(folder, ROUTES_FILE)];
  writeDeclarations(pagesFile, declarePages(catalog, files.codes, folder, code.globalTypes));
  if (app?.namedRoutes) writeDeclarations(routesFile, declareRoutes(app.namedRoutes));

  const untyped = new UntypedHelpers(app?.helperNames ?? [], existsSync(routesFile));
  const analysis = new Analysis(files, catalog, { untyped, app: code, routes: app?.routeSlots ?? {} });
  const all = [...files.templates.keys(), ...code.sources.map(({ file }) => file)];
  const problems = await analysis.findProblems([...new Set(all)], (modules) => {
    const texts = new Map(modules.map(({ name, text }) => [name, text]));
    return typeCheck(project, texts, [pagesFile, routesFile].filter(existsSync));
  });
  return {
    templates: files.templates.size,
    problems,
    declarations: app ? [pagesFile, routesFile] : [pagesFile],
  };
}
