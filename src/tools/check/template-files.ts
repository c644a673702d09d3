import { statSync } from "node:fs";
import { sep } from "node:path";
import { BUILT_IN_HANDLERS } from "../../engine/built-in-handlers.ts";
import type { Mount } from "../../engine/folders.ts";
import { displayPath } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isModuleHandler } from "../../handlers/handler.ts";
import { HandlerRegistry } from "../../handlers/registry.ts";
import { HELPER_DECLARATIONS } from "../../helpers/index.ts";
import { parseName, type TemplateName } from "../../lookup/file-name.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import { isIgnored, listFiles } from "../../lookup/list-files.ts";
import { readTemplate } from "../../lookup/read-template.ts";
import { Template, templateSource } from "../../lookup/template.ts";
import { TemplateLoader } from "../../lookup/template-loader.ts";
import { indexTemplates, type TemplateStore } from "../../lookup/template-store.ts";
import { type Problem, problemOf } from "./problem.ts";
import { NEVER_RUN, readCode, type TemplateCode } from "./template-code.ts";

/** Matches modules, and the files that editors and merges leave behind. No app has a handler for those. */
const NEVER_A_TEMPLATE = /\.(?:[cm]?[jt]s|map|bak|orig|rej|swp)$|~$/;

export interface TemplateFiles {
  readonly stores: readonly TemplateStore[];
  /** Every template that a built-in handler takes, by file. */
  readonly templates: ReadonlyMap<string, Template>;
  /** The code of the templates that hold code and compile. */
  readonly codes: readonly TemplateCode[];
  readonly problems: readonly Problem[];
}

/** What one version of a file holds. */
interface Reading {
  readonly version: string;
  readonly templates: readonly Template[];
  readonly code: TemplateCode | undefined;
  readonly problem: Problem | undefined;
}

/** Reads and compiles the templates in some folders. Each time, it compiles only those that have changed. */
export class TemplateReader {
  private readonly mounts: readonly Mount[];
  private readonly formats: FormatRegistry;
  private readonly loader: TemplateLoader;
  private readings = new Map<string, Reading>();

  constructor(mounts: readonly Mount[], formats: FormatRegistry) {
    this.mounts = mounts;
    this.formats = formats;
    this.loader = new TemplateLoader(
      new HandlerRegistry().with(BUILT_IN_HANDLERS),
      formats,
      HELPER_DECLARATIONS,
    );
  }

  /** `unsaved` holds the text of the files that are open in an editor, which need not be on the disk. */
  async read(unsaved: ReadonlyMap<string, string> = new Map()): Promise<TemplateFiles> {
    const stores: TemplateStore[] = [];
    const readings = new Map<string, Reading>();
    const byFile = new Map<string, Reading>();
    for (const mount of this.mounts) {
      const templates: Template[] = [];
      for (const [file, { path, version }] of versionsIn(mount, unsaved)) {
        const key = `${path}\0${file}`;
        const known = this.readings.get(key);
        const reading =
          known?.version === version ? known : await this.compile(file, path, version, unsaved.get(file));
        if (reading) {
          readings.set(key, reading);
          if (!byFile.has(file)) byFile.set(file, reading);
          templates.push(...reading.templates);
        } else if (!NEVER_A_TEMPLATE.test(path)) {
          templates.push(...foreignTemplates(file, path, this.formats));
        }
      }
      const index = indexTemplates(templates, this.loader.handlers);
      stores.push({ label: `${displayPath(mount.root)}/`, index, refresh: async () => {} });
    }
    this.readings = readings;
    return {
      stores,
      templates: new Map(Array.from(byFile, ([file, { templates }]) => [file, templates[0]!])),
      codes: [...byFile.values()].flatMap(({ code }) => code ?? []),
      problems: [...readings.values()].flatMap(({ problem }) => problem ?? []),
    };
  }

  private async compile(
    file: string,
    path: string,
    version: string,
    text: string | undefined,
  ): Promise<Reading | undefined> {
    const identity = this.loader.identify(path);
    if (!identity) return undefined;
    const { name, handler } = identity;
    let source = templateSource({ file, text: text ?? "" }, name, handler, this.formats);
    let hasCode = false;
    let problem: Problem | undefined;
    try {
      if (text === undefined) source = { ...source, ...readTemplate(file) };
      if (isModuleHandler(handler)) hasCode = Boolean(await handler.translate(source));
    } catch (error) {
      problem = problemOf(error);
    }
    const templates = readingsOf(name).map((each) => new Template(each, source, NEVER_RUN));
    return { version, templates, code: hasCode ? readCode(templates[0]!) : undefined, problem };
  }
}

/** The files of a folder, each with a text that changes when the file does. */
function versionsIn(
  { root, prefix }: Mount,
  unsaved: ReadonlyMap<string, string>,
): Map<string, { path: string; version: string }> {
  const versions = new Map<string, { path: string; version: string }>();
  for (const { file, path, stats } of listFiles(root))
    versions.set(file, { path: prefix + path, version: `saved ${stats.ctimeMs} ${stats.size}` });
  for (const [file, text] of unsaved) {
    const parts = file.slice(root.length + 1).split(sep);
    if (file.startsWith(root + sep) && !parts.some(isIgnored))
      versions.set(file, { path: prefix + parts.join("/"), version: `unsaved ${text}` });
  }
  return versions;
}

export function checkFolder(root: string, option: string): void {
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return;
  throw invalidArgument(`There is no folder ${displayPath(root)}. Name the right one with ${option}.`);
}

/** A file for one of the app's own handlers, which can be rendered but not checked. */
function foreignTemplates(file: string, path: string, formats: FormatRegistry): Template[] {
  const [, stem, ending = ""] = /^(.*[^/])\.([^./]+)$/s.exec(path) ?? [];
  if (stem === undefined || formats.get(ending)) return [];
  return readingsOf({ ...parseName(stem, formats), isAlsoPartial: ending === "ejs" }).map((name) => {
    const format = name.format ?? "html";
    return new Template(name, { file, text: "", format, language: formats.languageOf(format) }, NEVER_RUN);
  });
}

/** The `vcf` in `card.vcf.erb` is part of the name, unless the app has a format of that name. */
function readingsOf(name: TemplateName): TemplateName[] {
  const shorter = name.format === undefined ? /^(.*\/)?[^./]+(?=\.[^/]*$)/s.exec(name.path)?.[0] : undefined;
  return shorter === undefined ? [name] : [name, { ...name, path: shorter }];
}
