import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import type { Analysis } from "../../check/analysis.ts";
import { type Project, slashed } from "../../check/project.ts";
import { configFor, type Diagnostic } from "../../check/type-check.ts";
import { SUPPORT } from "../../check/virtual/support.ts";
import type { VirtualModule } from "../../check/virtual/virtual-module.ts";
import type { FileEvent } from "../../check/watch-project.ts";
import { docCommentOf } from "./doc-comment.ts";
import { NativeService } from "./native-service.ts";
import { ScriptService } from "./script-service.ts";
import type { Suggestion, TypeService } from "./type-service.ts";

const FOLDER_PREFIX = ".action-view-lsp-";
const IMPORTED_TEMPLATE = /import\("\.\/(template-\d+)\.js"\)/g;

/** Matches a template that adds to the types of all the others. */
const AUGMENTS = /\bdeclare\s+(?:global|module)\b/;

/** The app's TypeScript project, together with the virtual modules of the templates that are being edited. */
export class VirtualProject {
  readonly service: TypeService;
  /** Where the virtual modules seem to be. Only a configuration and the support module are on the disk. */
  readonly folder: string;
  private readonly loaded = new Set<string>();
  private viewNames: readonly Suggestion[] | undefined;

  /** `declarations` are the files that the check writes, which the app's configuration may leave out. */
  static async open(project: Project, declarations: readonly string[]): Promise<VirtualProject> {
    const folder = makeFolder(project.root);
    const configFile = join(folder, "tsconfig.json");
    const config = configFor(project, declarations);
    const fromRoot = (paths: readonly string[] = []): string[] =>
      paths.map((path) => slashed(resolve(project.root, path)));
    const paths = {
      files: fromRoot(config.files).filter(existsSync),
      // The check may write its declarations later.
      include: [...fromRoot(declarations), ...fromRoot(config.include), "*.ts"],
      exclude: fromRoot(config.exclude),
    };
    writeFileSync(configFile, JSON.stringify({ ...config, ...paths }));
    writeFileSync(join(folder, "support.ts"), SUPPORT);

    const loadFromApp = createRequire(project.configFile);
    const isNative = Number.parseInt(loadFromApp("typescript/package.json").version, 10) >= 7;
    const service = isNative
      ? await NativeService.start(project)
      : new ScriptService(loadFromApp("typescript"), configFile);
    return new VirtualProject(service, folder);
  }

  private constructor(service: TypeService, folder: string) {
    this.service = service;
    this.folder = folder;
  }

  /** Gives TypeScript a module and those that it needs, and returns its file. */
  load(virtual: VirtualModule, analysis: Analysis): string {
    const needed = new Set([virtual]);
    for (const { template, skeleton } of analysis.files.codes) {
      if (AUGMENTS.test(skeleton.code)) needed.add(analysis.moduleOf(template.source.file)!);
    }
    for (const { name, text } of needed) {
      for (const [, imported] of text.matchAll(IMPORTED_TEMPLATE))
        needed.add(analysis.moduleNamed(imported!) ?? virtual);
      this.loaded.add(name);
      this.service.write(this.fileOf(name), text);
    }
    return this.fileOf(virtual.name);
  }

  /** The name of the virtual module that a file stands for, if it does. */
  nameOf(file: string): string | undefined {
    return basename(dirname(file)) === basename(this.folder) ? basename(file, ".ts") : undefined;
  }

  async diagnose(modules: readonly VirtualModule[], analysis: Analysis): Promise<Diagnostic[]> {
    const diagnostics: Diagnostic[] = [];
    for (const virtual of modules) {
      const faults = await this.service.faults(this.load(virtual, analysis));
      diagnostics.push(...faults.map((fault) => ({ ...fault, module: virtual.name })));
    }
    return diagnostics;
  }

  /** A position at which TypeScript sees a name as a helper or a shared assign. */
  viewMember(name: string): [file: string, offset: number] {
    const start = 'import * as $$ from "./support.js";\n$$.names<"">().';
    this.service.write(this.fileOf("names"), start + name);
    return [this.fileOf("names"), start.length];
  }

  /** The helpers, route helpers and shared assigns. They change only when a module of the app does. */
  async viewMembers(): Promise<readonly Suggestion[]> {
    this.viewNames ??= (await this.service.suggestions(...this.viewMember("_"))).map((member) => ({
      ...member,
      describe: async () => {
        // TypeScript describes an item by the text that it was offered in.
        this.viewMember("_");
        const { detail, documentation } = await member.describe();
        return { detail, documentation: documentation || (await this.docCommentOf(member.name)) };
      },
    }));
    return this.viewNames;
  }

  /** The doc comment of a helper or a shared assign. */
  async docCommentOf(name: string): Promise<string> {
    // Only a call leads past a re-export to the function itself.
    return docCommentOf(await this.service.definitions(...this.viewMember(`${name}()`)), name);
  }

  /** Takes the text of one of the app's modules from an editor, or from the disk if it is `undefined`. */
  edit(file: string, text: string | undefined): void {
    this.viewNames = undefined;
    this.service.write(file, text);
  }

  changedOnDisk(file: string, event: FileEvent): void {
    this.viewNames = undefined;
    this.service.changedOnDisk(file, event);
  }

  /** Drops the virtual modules, whose names change when a template is added or deleted. */
  unload(): void {
    for (const name of this.loaded) this.service.write(this.fileOf(name), undefined);
    this.loaded.clear();
  }

  close(): void {
    this.service.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private fileOf(name: string): string {
    return join(this.folder, `${name}.ts`);
  }
}

/** The folder is inside the project, so that packages resolve from it as they do from the app. */
function makeFolder(root: string): string {
  for (const name of readdirSync(root)) {
    const owner = name.startsWith(FOLDER_PREFIX) ? Number(name.slice(FOLDER_PREFIX.length)) : 0;
    // A server that was killed could not remove its own.
    if (owner > 0 && !isRunning(owner)) rmSync(join(root, name), { recursive: true, force: true });
  }
  const folder = join(root, FOLDER_PREFIX + process.pid);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, ".gitignore"), "*\n");
  return folder;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
