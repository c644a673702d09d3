import { resolve } from "node:path";
import { ANY, type Effects, NO_EFFECTS } from "../compiler/effects/effects.ts";
import type { ModuleExports } from "../compiler/translation.ts";
import { offsetOf } from "../errors/source-location.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { isModuleHandler } from "../handlers/handler.ts";
import { toProgram } from "../handlers/program.ts";
import type { Language } from "../output/markup.ts";
import { aliasesOf, type TemplateName } from "./file-name.ts";
import { format1Language } from "./format-1-language.ts";
import { Template, templateSource } from "./template.ts";
import type { TemplateLoader } from "./template-loader.ts";
import { indexTemplates, type TemplateIndex, type TemplateStore } from "./template-store.ts";

/** The version of the shape below, and of the contract in rendering/runtime.ts. */
export const BUNDLE_FORMAT = 2;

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
  /** The source is kept for error messages, cache digests, and an app's own handlers, which compile it at start-up. */
  readonly text: string;
  readonly compiled?: CompiledFile;
}

interface CompiledFile {
  /** The format of the build, if that is an earlier one. */
  readonly format?: number;
  /** The name of the handler that translated the file. */
  readonly handler: string | undefined;
  readonly language: Language;
  readonly effects?: Effects;
  readonly exports: ModuleExports;
}

export function openBundle(precompiled: PrecompiledViews): Bundle {
  const format: unknown = precompiled?.format;
  if (format === BUNDLE_FORMAT) return precompiled as Bundle;
  if (format === 1) return fromFormat1(precompiled as Bundle);
  throw invalidArgument(
    typeof format === "number"
      ? `These precompiled views have format ${format}, and this version of the engine reads formats up to ${BUNDLE_FORMAT}. Upgrade it, or build them again.`
      : 'precompiled must be the default export of a build: import precompiled from "./compiled-views/index.mjs".',
  );
}

/** Format 1 names no handler, since only built-in ones were built, and it stores effects as `facts`. */
function fromFormat1({ folders }: Bundle): Bundle {
  const upgrade = (file: BundledFile): BundledFile => {
    if (!file.compiled) return file;
    const { language, facts, exports } = file.compiled as CompiledFile & { facts: Effects };
    const handler = /\.(erb|builder|rjs)(?:\.[jt]s)?$/.exec(file.path)?.[1];
    const effects = completeEffects(facts, file.text);
    return { ...file, compiled: { format: 1, handler, language, effects, exports } };
  };
  return { format: 1, folders: folders.map((folder) => ({ ...folder, files: folder.files.map(upgrade) })) };
}

/**
 * Format 1 may say which names a template uses, but not what it does with their values. So each
 * value counts as passed to unknown code, and `assigns` as changed if it is used as a whole.
 */
function completeEffects(effects: Effects, text: string): Effects {
  if (effects.handoffs) return effects;
  const sets = effects.names.includes(ANY) && /assigns/i.test(text) ? [ANY] : effects.sets;
  const values = [...effects.names, ...effects.calls.map((name) => `${name}()`)];
  return { ...NO_EFFECTS, ...effects, sets, changes: effects.sets, handoffs: [{ callee: ANY, values }] };
}

/** The templates of one folder of a bundle. They never change, and need neither the disk nor the compiler. */
export class BundleStore implements TemplateStore {
  readonly label: string;
  readonly root: string;
  readonly prefix: string;
  readonly otherFiles = new Map<string, string>();
  index: TemplateIndex = new Map();
  private readonly folder: BundledFolder;
  private readonly loader: TemplateLoader;
  private loading: Promise<void> | undefined;

  constructor(folder: BundledFolder, loader: TemplateLoader) {
    this.label = `${folder.root}/ (precompiled)`;
    this.root = folder.root;
    this.prefix = folder.prefix;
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
    if (!identity) {
      this.otherFiles.set(resolve(file), text);
      return undefined;
    }
    const { handler } = identity;
    if (!compiled || !isModuleHandler(handler) || handler.name !== compiled.handler)
      return this.loader.compile({ file, text }, identity);
    const sourceOf = (name: TemplateName) => {
      const source = templateSource({ file, text }, name, handler, this.loader.formats);
      // Code that was built to escape a data format for HTML must be trusted only as far as such code is.
      return compiled.language === "js" && format1Language(source.language) === "js"
        ? { ...source, language: compiled.language }
        : source;
    };
    const fits = ({ language }: { language: Language }): boolean =>
      compiled.language === language || compiled.language === format1Language(language);
    // A build of format 1 may treat an extension such as txt as part of the name, and escape accordingly.
    const isOlder = identity.name.extension && !fits(sourceOf(identity.name));
    const name = isOlder
      ? { ...identity.name, ...aliasesOf(identity.name).at(-1), format: undefined }
      : identity.name;
    const source = sourceOf(name);
    if (!fits(source)) {
      throw invalidArgument(
        `${file} was built to escape as ${compiled.language}, but its format escapes as ${source.language} here. ` +
          "Give the build the same formats: action-view build --config <module>.",
      );
    }
    const trace = (error: unknown): number | undefined => mappedOffset(error, file, text);
    const program = toProgram(handler.instantiate(compiled.exports, source), this.loader.helpers, {
      effects: compiled.effects,
      trace,
    });
    return new Template(name, source, program, compiled.format ?? BUNDLE_FORMAT);
  }
}

/** Under `node --enable-source-maps`, a stack names the template itself. */
function mappedOffset(error: unknown, file: string, text: string): number | undefined {
  const frame = error instanceof Error ? error.stack?.replaceAll("\\", "/").split(`${file}:`)[1] : undefined;
  const [, line, column] = /^(\d+):(\d+)/.exec(frame ?? "") ?? [];
  return line === undefined ? undefined : offsetOf(text, Number(line), Number(column));
}
