import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { mountsOf } from "../../engine/folders.ts";
import { messageOf } from "../../errors/describe.ts";
import { Catalog } from "../../lookup/catalog.ts";
import { FormatRegistry } from "../../lookup/formats.ts";
import { Analysis } from "../check/analysis.ts";
import type { CheckOptions } from "../check/check-views.ts";
import { declarationsFolder, PAGES_FILE, ROUTES_FILE } from "../check/declarations/declaration-file.ts";
import { AppCode } from "../check/findings/app-code.ts";
import type { Problem } from "../check/problem.ts";
import { openProject, type Project } from "../check/project.ts";
import { checkFolder, TemplateReader } from "../check/template-files.ts";
import { UntypedHelpers } from "../check/unknown-names.ts";
import type { FileEvent } from "../check/watch-project.ts";
import { VirtualProject } from "./typescript/virtual-project.ts";

const MODULE = /\.[cm]?[jt]sx?$/;
const CONFIGURATION = /^(?:tsconfig.*|package(?:-lock)?)\.json$/;

/** The app as the editor has it: the files on the disk, with the unsaved ones in their place. */
export class Workspace {
  /** The folders that hold templates. */
  readonly folders: readonly string[];
  private readonly options: CheckOptions;
  private readonly warn: (message: string) => void;
  private readonly formats: FormatRegistry;
  private readonly reader: TemplateReader;
  private readonly unsaved = new Map<string, string>();
  /** The files that have changed since the last analysis. */
  private readonly changed = new Set<string>();
  private analysis: Analysis | undefined;
  private appCode: AppCode | undefined;
  private types: VirtualProject | undefined;
  private project: Project | undefined;
  private declarations: readonly string[] = [];
  private cannotOpen = false;

  constructor(options: CheckOptions, warn: (message: string) => void) {
    const { views, layouts, app } = options;
    const mounts = mountsOf(layouts ? { views, layouts } : { views });
    this.folders = mounts.map(({ root }) => root);
    this.options = options;
    this.warn = warn;
    this.formats = app?.formats ?? new FormatRegistry();
    this.reader = new TemplateReader(mounts, this.formats);
    try {
      for (const folder of views) checkFolder(resolve(folder), "--views");
      for (const folder of layouts ?? []) checkFolder(resolve(folder), "--layouts");
    } catch (error) {
      warn(messageOf(error));
    }
  }

  /** Takes the text of an open file, or `undefined` when it is closed. */
  edit(file: string, text: string | undefined): void {
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, text);
    this.changed.add(file);
    if (MODULE.test(file)) this.types?.edit(file, text);
  }

  changedOnDisk(file: string, event: FileEvent): void {
    this.changed.add(file);
    // Without `include`, tsc lists the project's files by name, so the list must be read again.
    const changesList = event !== "change" && MODULE.test(file) && !this.project?.config.include?.length;
    if (changesList || CONFIGURATION.test(basename(file)) || file === this.project?.configFile) this.close();
    else if (MODULE.test(file) || file.endsWith(".json")) this.types?.changedOnDisk(file, event);
  }

  textOf(file: string): string {
    return (
      this.unsaved.get(file) ??
      this.analysis?.files.templates.get(file)?.source.text ??
      readFileSync(file, "utf8")
    );
  }

  /** The templates as they are. A caller that brings its own code for one file can name it, to spare compiling it. */
  async analyze(except?: string): Promise<Analysis> {
    const old = this.analysis;
    if (old && [...this.changed].every((file) => file === except && old.files.templates.has(file)))
      return old;
    await this.openTypes();
    const files = await this.reader.read(this.unsaved);
    if (!this.appCode || [...this.changed].some((file) => !file.endsWith(".erb")))
      this.appCode = AppCode.read(this.project, this.unsaved);
    this.changed.clear();
    if ([...files.templates.keys()].join() !== [...(old?.files.templates.keys() ?? [])].join())
      this.types?.unload();
    const routesHaveTypes = this.declarations.some((file) => file.endsWith(ROUTES_FILE) && existsSync(file));
    const untyped = new UntypedHelpers(this.options.app?.helperNames ?? [], routesHaveTypes);
    const facts = { untyped, app: this.appCode, routes: this.options.app?.routeSlots ?? {} };
    this.analysis = new Analysis(files, new Catalog(files.stores, this.formats), facts);
    return this.analysis;
  }

  /** The app's TypeScript. If that cannot start, the user is told once, and all that needs no types goes on. */
  async openTypes(): Promise<VirtualProject | undefined> {
    if (this.types?.service.isClosed) this.close();
    if (this.types || this.cannotOpen) return this.types;
    const { project, runExternalCode, types, views } = this.options;
    try {
      this.project = await openProject(project, runExternalCode);
      const folder = resolve(
        types ??
          declarationsFolder(
            this.project,
            views.map((each) => resolve(each)),
          ),
      );
      this.declarations = [join(folder, PAGES_FILE), join(folder, ROUTES_FILE)];
      this.types = await VirtualProject.open(this.project, this.declarations);
      for (const [file, text] of this.unsaved) if (MODULE.test(file)) this.types.edit(file, text);
    } catch (error) {
      this.cannotOpen = true;
      this.warn(`Templates have no types. ${messageOf(error)}`);
    }
    return this.types;
  }

  /** What the check would say about one file. */
  async problemsOf(file: string): Promise<Problem[]> {
    const analysis = await this.analyze();
    const types = await this.openTypes();
    return analysis.findProblems([file], async (modules) => (await types?.diagnose(modules, analysis)) ?? []);
  }

  /** Stops TypeScript. It starts again when it is next needed. */
  close(): void {
    this.types?.close();
    this.types = undefined;
    this.cannotOpen = false;
  }
}
