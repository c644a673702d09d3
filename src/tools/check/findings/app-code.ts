import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceFile } from "../../../errors/source-location.ts";
import type { Project } from "../project.ts";

const MODULE = /\.[cm]?[jt]sx?$/;
const GENERATED = /(?:^|[\\/])(?:action-view(?:-routes)?\.d\.ts$|node_modules[\\/])/;

const PROPERTY_NAME = /(?<=[{,]\s*["']?)[\w$]+(?=["']?\s*[:,}])|(?<=\.)[\w$]+(?=\s*(?:\?\?|\|\|)?=[^=])/g;
const SET_LOCAL = /\blocals(?:\.|\[["'])([\w$]+)/g;
const COMPONENT_TYPE = /\b(?:interface|type|class|enum)\s+(Slot|Attributes)\b(?!\s*[,}])/g;
const GLOBAL_BLOCK = /^([ \t]*)declare\s+global\s*\{(?:.*\}\s*$|[\s\S]*?^\1\})/gm;
const MODULE_BLOCK = /^(?:declare\s+)?(?:module|namespace)\s[^{\n]*\{(?:.*\}\s*$|[\s\S]*?^\})/gm;

/**
 * The app's own modules, and what a search of their text shows. A search may find too much, so most of its
 * results serve only to hold a warning back.
 */
export class AppCode {
  readonly sources: readonly SourceFile[];
  /** The names that a module sets or reads in `reply.locals`. */
  readonly locals: ReadonlySet<string>;
  /** Which of `Slot` and `Attributes` the app declares as global types. */
  readonly globalTypes: ReadonlySet<string>;
  private properties: ReadonlySet<string> | undefined;

  /** `unsaved` holds the text of the files that are open in an editor. */
  static read(project: Project | undefined, unsaved: ReadonlyMap<string, string> = new Map()): AppCode {
    const listed = (project?.config.files ?? []).filter((path) => !GENERATED.test(path));
    const files = new Set([...listed.map((path) => resolve(project!.root, path)), ...unsaved.keys()]);
    const modules = [...files].filter((file) => MODULE.test(file));
    return new AppCode(modules.map((file) => ({ file, text: unsaved.get(file) ?? textOf(file) })));
  }

  constructor(sources: readonly SourceFile[]) {
    this.sources = sources;
    this.locals = new Set(sources.flatMap(({ text }) => namesIn(text, SET_LOCAL)));
    this.globalTypes = new Set(sources.flatMap(({ text }) => globalTypesIn(text)));
  }

  /** Whether some module gives an object a property of this name, and so may pass it to a template. */
  mayPass(name: string): boolean {
    this.properties ??= new Set(this.sources.flatMap(({ text }) => text.match(PROPERTY_NAME) ?? []));
    return this.properties.has(name);
  }
}

/** A file that has been deleted since tsc listed it is empty. */
function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}

function globalTypesIn(text: string): string[] {
  if (!/\b(?:Slot|Attributes)\b/.test(text)) return [];
  const isModule = /^(?:import|export)\b/m.test(text);
  const global = isModule ? (text.match(GLOBAL_BLOCK) ?? []).join("\n") : text.replace(MODULE_BLOCK, "");
  return namesIn(global, COMPONENT_TYPE);
}

function namesIn(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, name]) => name!);
}
