import type { Catalog } from "../../lookup/catalog.ts";
import { explainDiagnostic } from "./explain-diagnostic.ts";
import { TargetFinder } from "./find-targets.ts";
import { type Problem, sortProblems } from "./problem.ts";
import type { TemplateCode } from "./template-code.ts";
import type { TemplateFiles } from "./template-files.ts";
import type { Diagnostic } from "./type-check.ts";
import type { UntypedHelpers } from "./unknown-names.ts";
import { emitTemplate, localsPassedBy } from "./virtual/templates.ts";
import { VirtualModule } from "./virtual/virtual-module.ts";

/** Asks TypeScript for the errors in some modules. */
export type Diagnose = (modules: readonly VirtualModule[]) => Promise<readonly Diagnostic[]>;

/**
 * All templates at one moment, as the check and the language server both see them. A module is written
 * only when it is asked for, so a key press costs little in a large app.
 */
export class Analysis {
  readonly files: TemplateFiles;
  readonly catalog: Catalog;
  readonly finder: TargetFinder;
  private readonly untyped: UntypedHelpers;
  private readonly passed: ReadonlySet<string>;
  private readonly modules = new Map<string, VirtualModule>();
  private readonly fileByName = new Map<string, string>();
  private readonly written = new Set<VirtualModule>();

  constructor(
    files: TemplateFiles,
    catalog: Catalog,
    untyped: UntypedHelpers,
    finder = new TargetFinder(catalog),
  ) {
    this.files = files;
    this.catalog = catalog;
    this.untyped = untyped;
    this.finder = finder;
    this.passed = new Set(files.codes.flatMap(localsPassedBy));
    // Templates that do not compile are numbered too, so that a slip in one does not rename the others.
    const names = new Map(Array.from(files.templates.keys(), (file, at) => [file, `template-${at}`]));
    for (const code of files.codes) {
      const { file } = code.template.source;
      this.modules.set(file, new VirtualModule(code, names.get(file)!));
      this.fileByName.set(names.get(file)!, file);
    }
  }

  /** The same templates, with other code for one of them. */
  with(code: TemplateCode): Analysis {
    const { file } = code.template.source;
    const others = this.files.codes.filter(({ template }) => template.source.file !== file);
    return new Analysis({ ...this.files, codes: [...others, code] }, this.catalog, this.untyped, this.finder);
  }

  codeOf(file: string): TemplateCode | undefined {
    return this.modules.get(file)?.code;
  }

  moduleOf(file: string): VirtualModule | undefined {
    const virtual = this.modules.get(file);
    if (virtual && !this.written.has(virtual)) {
      const { finder, modules, passed, untyped } = this;
      this.written.add(virtual);
      emitTemplate(virtual, { finder, modules, passed, untyped });
    }
    return virtual;
  }

  moduleNamed(name: string): VirtualModule | undefined {
    return this.moduleOf(this.fileByName.get(name) ?? "");
  }

  /** All that is wrong in some templates. A finding that is made here shows in the check and in editors. */
  async findProblems(files: readonly string[], diagnose: Diagnose): Promise<Problem[]> {
    const wanted = new Set(files);
    const modules = files.flatMap((file) => this.moduleOf(file) ?? []);
    const diagnostics = await diagnose(modules);
    return sortProblems([
      ...this.files.problems.filter(({ source }) => wanted.has(source.file)),
      ...modules.flatMap((virtual) => virtual.problems),
      ...diagnostics.flatMap((each) => explainDiagnostic(each, this.moduleNamed(each.module)!, this.untyped)),
    ]);
  }
}
