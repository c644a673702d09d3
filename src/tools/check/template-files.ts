import { statSync } from "node:fs";
import { NO_EFFECTS } from "../../compiler/effects/effects.ts";
import { BUILT_IN_HANDLERS } from "../../engine/built-in-handlers.ts";
import type { Mount } from "../../engine/folders.ts";
import { displayPath } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isModuleHandler } from "../../handlers/handler.ts";
import { HandlerRegistry } from "../../handlers/registry.ts";
import { HELPER_DECLARATIONS } from "../../helpers/index.ts";
import { parseName, type TemplateName } from "../../lookup/file-name.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import { listFiles } from "../../lookup/list-files.ts";
import { readTemplate } from "../../lookup/read-template.ts";
import { Template, templateSource } from "../../lookup/template.ts";
import { TemplateLoader } from "../../lookup/template-loader.ts";
import { indexTemplates, type TemplateStore } from "../../lookup/template-store.ts";
import { type Problem, problemOf } from "./problem.ts";

/** Matches modules, and the files that editors and merges leave behind. No app has a handler for those. */
const NEVER_A_TEMPLATE = /\.(?:[cm]?[jt]s|map|bak|orig|rej|swp)$|~$/;

/** The checker looks templates up as the engine does, and runs none. */
const NEVER_RUN = { effects: NO_EFFECTS, async: false, run: (): void => {} };

export interface TemplateFiles {
  readonly stores: readonly TemplateStore[];
  /** The templates that hold code and compile. */
  readonly withCode: readonly Template[];
  readonly problems: readonly Problem[];
  readonly count: number;
}

/** Reads and compiles the templates in some folders. */
export async function readTemplateFiles(
  mounts: readonly Mount[],
  formats: FormatRegistry,
): Promise<TemplateFiles> {
  const loader = new TemplateLoader(
    new HandlerRegistry().with(BUILT_IN_HANDLERS),
    formats,
    HELPER_DECLARATIONS,
  );
  const stores: TemplateStore[] = [];
  const withCode: Template[] = [];
  const problems: Problem[] = [];
  const files = new Set<string>();

  for (const { root, prefix } of mounts) {
    const templates: Template[] = [];
    for (const { file, path } of listFiles(root)) {
      const identity = loader.identify(prefix + path);
      if (!identity) {
        if (!NEVER_A_TEMPLATE.test(path)) templates.push(...foreignTemplates(file, prefix + path, formats));
        continue;
      }
      const { name, handler } = identity;
      let source = templateSource({ file, text: "" }, name, handler, formats);
      let hasCode = false;
      try {
        source = { ...source, ...readTemplate(file) };
        if (isModuleHandler(handler)) hasCode = Boolean(await handler.translate(source));
      } catch (error) {
        problems.push(problemOf(error));
      }
      const readings = readingsOf(name).map((each) => new Template(each, source, NEVER_RUN));
      templates.push(...readings);
      if (hasCode && !files.has(file)) withCode.push(readings[0]!);
      files.add(file);
    }
    const index = indexTemplates(templates, loader.handlers);
    stores.push({ label: `${displayPath(root)}/`, index, refresh: async () => {} });
  }
  return { stores, withCode, problems, count: files.size };
}

export function checkFolder(root: string, option: string): void {
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return;
  throw invalidArgument(`There is no folder ${displayPath(root)}. Name the right one with ${option}.`);
}

/** A file for one of the app's own handlers, which can be rendered but not checked. */
function foreignTemplates(file: string, path: string, formats: FormatRegistry): Template[] {
  const [, stem, ending = ""] = /^(.*[^/])\.([^./]+)$/s.exec(path) ?? [];
  if (stem === undefined || formats.get(ending)) return [];
  return readingsOf(parseName(stem, formats)).map((name) => {
    const format = name.format ?? "html";
    return new Template(name, { file, text: "", format, language: formats.languageOf(format) }, NEVER_RUN);
  });
}

/** The `vcf` in `card.vcf.erb` is part of the name, unless the app has a format of that name. */
function readingsOf(name: TemplateName): TemplateName[] {
  const shorter = name.format === undefined ? /^(.*\/)?[^./]+(?=\.[^/]*$)/s.exec(name.path)?.[0] : undefined;
  return shorter === undefined ? [name] : [name, { ...name, path: shorter }];
}
