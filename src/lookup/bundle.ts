import type { Effects } from "../compiler/effects/effects.ts";
import { offsetOf } from "../errors/source-location.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { isModuleHandler, type ModuleExports } from "../handlers/module-handler.ts";
import type { Language } from "../output/markup.ts";
import { aliasesOf, type TemplateName } from "./file-name.ts";
import { Template, templateSource } from "./template.ts";
import type { TemplateLoader } from "./template-loader.ts";
import { indexTemplates, type TemplateIndex, type TemplateStore } from "./template-store.ts";

/** Covers the shape below, and the members of `Frame` and `Output` that compiled templates use. */
export const BUNDLE_FORMAT = 1;

/**
 * What `action-view build` writes: the default export of its `index.mjs`.
 *
 * @example
 * import precompiled from "./compiled-views/index.mjs";
 * await app.register(actionView, { precompiled });
 */
export interface PrecompiledViews {
  readonly format: number;
}

export interface Bundle extends PrecompiledViews {
  readonly folders: readonly BundledFolder[];
}

export interface BundledFolder {
  /** The path from the folder in which the build ran, with forward slashes. */
  readonly root: string;
  readonly prefix: string;
  readonly files: readonly BundledFile[];
}

export interface BundledFile {
  readonly path: string;
  /** For error messages, cache digests, and an app's own handlers, which compile it at start-up. */
  readonly text: string;
  readonly compiled?: {
    readonly language: Language;
    readonly facts: Effects;
    readonly exports: ModuleExports;
  };
}

export function openBundle(precompiled: PrecompiledViews): Bundle {
  const format: unknown = precompiled?.format;
  if (format === BUNDLE_FORMAT) return precompiled as Bundle;
  throw invalidArgument(
    typeof format === "number"
      ? `These precompiled views have format ${format}, and this version of the engine reads format ${BUNDLE_FORMAT}. Upgrade it, or build them again.`
      : 'precompiled must be the default export of a build: import precompiled from "./compiled-views/index.mjs".',
  );
}

/** The templates of one folder of a bundle. They never change, and need neither the disk nor the compiler. */
export class BundleStore implements TemplateStore {
  readonly label: string;
  index: TemplateIndex = new Map();
  private readonly folder: BundledFolder;
  private readonly loader: TemplateLoader;
  private loading: Promise<void> | undefined;

  constructor(folder: BundledFolder, loader: TemplateLoader) {
    this.label = `${folder.root}/ (precompiled)`;
    this.folder = folder;
    this.loader = loader;
  }

  refresh(): Promise<void> {
    this.loading ??= Promise.all(this.folder.files.map((file) => this.load(file))).then((templates) => {
      this.index = indexTemplates(
        templates.filter((template) => template !== undefined),
        this.loader.handlers,
      );
    });
    return this.loading;
  }

  private async load({ path, text, compiled }: BundledFile): Promise<Template | undefined> {
    const file = `${this.folder.root}/${path}`;
    const identity = this.loader.identify(this.folder.prefix + path);
    if (!identity) return undefined;
    const { handler } = identity;
    if (!compiled || !isModuleHandler(handler)) return this.loader.compile({ file, text }, identity);
    const sourceOf = (name: TemplateName) =>
      templateSource({ file, text }, name, handler, this.loader.formats);
    // An older build takes an extension such as txt for a part of the name, and has compiled the file so.
    const isOlder = identity.name.extension && sourceOf(identity.name).language !== compiled.language;
    const name = isOlder
      ? { ...identity.name, ...aliasesOf(identity.name).at(-1), format: undefined }
      : identity.name;
    const source = sourceOf(name);
    if (source.language !== compiled.language) {
      throw invalidArgument(
        `${file} was built to escape as ${compiled.language}, but its format escapes as ${source.language} here. ` +
          "Give the build the same formats: action-view build --config <module>.",
      );
    }
    const trace = (error: unknown): number | undefined => mappedOffset(error, file, text);
    return new Template(name, source, {
      ...handler.instantiate(compiled.exports, source),
      effects: compiled.facts,
      trace,
    });
  }
}

/** Under `node --enable-source-maps`, a stack names the template itself. */
function mappedOffset(error: unknown, file: string, text: string): number | undefined {
  const frame = error instanceof Error ? error.stack?.replaceAll("\\", "/").split(`${file}:`)[1] : undefined;
  const [, line, column] = /^(\d+):(\d+)/.exec(frame ?? "") ?? [];
  return line === undefined ? undefined : offsetOf(text, Number(line), Number(column));
}
