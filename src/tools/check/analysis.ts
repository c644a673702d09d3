import type { Catalog } from "../../lookup/catalog.ts";
import { explainDiagnostic } from "./explain-diagnostic.ts";
import { TargetFinder } from "./find-targets.ts";
import type { AppCode } from "./findings/app-code.ts";
import { emitAppModule, readAppModule } from "./findings/app-modules.ts";
import { findStringifiedValues } from "./findings/printed-values.ts";
import type { RouteSlots } from "./findings/route-arguments.ts";
import { TagPairs } from "./findings/unpaired-tags.ts";
import { RegionReaders } from "./findings/unread-regions.ts";
import { type Problem, sortProblems } from "./problem.ts";
import type { TemplateCode } from "./template-code.ts";
import type { TemplateFiles } from "./template-files.ts";
import type { Diagnostic } from "./type-check.ts";
import type { UntypedHelpers } from "./unknown-names.ts";
import type { Surroundings } from "./virtual/names.ts";
import type { Templates } from "./virtual/render-calls.ts";
import { emitTemplate, localsPassedBy } from "./virtual/templates.ts";
import { VirtualModule } from "./virtual/virtual-module.ts";

/** Asks TypeScript for the errors in some modules. */
export type Diagnose = (modules: readonly VirtualModule[]) => Promise<readonly Diagnostic[]>;

/** What is known of the app besides its templates. */
export interface AppFacts {
  readonly untyped: UntypedHelpers;
  readonly app: AppCode;
  readonly routes: RouteSlots;
}

/**
 * All templates at one moment, as the check and the language server both see them. A module is written
 * only when it is asked for, so a key press costs little in a large app.
 */
export class Analysis {
  readonly files: TemplateFiles;
  readonly catalog: Catalog;
  readonly finder: TargetFinder;
  private readonly facts: AppFacts;
  private readonly passed: ReadonlySet<string>;
  private readonly modules = new Map<string, VirtualModule>();
  private readonly fileByName = new Map<string, string>();
  private readonly written = new Set<VirtualModule>();

  constructor(files: TemplateFiles, catalog: Catalog, facts: AppFacts, finder = new TargetFinder(catalog)) {
    this.files = files;
    this.catalog = catalog;
    this.facts = facts;
    this.finder = finder;
    this.passed = new Set(files.codes.flatMap(localsPassedBy));
    // Templates that do not compile are numbered too, so that a slip in one does not rename the others.
    const names = new Map(Array.from(files.templates.keys(), (file, at) => [file, `template-${at}`]));
    for (const code of files.codes) {
      const { file } = code.template.source;
      this.modules.set(file, new VirtualModule(code, names.get(file)!, facts.app.globalTypes));
      this.fileByName.set(names.get(file)!, file);
    }
  }

  /** The same templates, with other code for one of them. */
  with(code: TemplateCode): Analysis {
    const { file } = code.template.source;
    const others = this.files.codes.filter(({ template }) => template.source.file !== file);
    return new Analysis({ ...this.files, codes: [...others, code] }, this.catalog, this.facts, this.finder);
  }

  codeOf(file: string): TemplateCode | undefined {
    return this.modules.get(file)?.code;
  }

  moduleOf(file: string): VirtualModule | undefined {
    const virtual = this.modules.get(file);
    if (virtual && !this.written.has(virtual)) {
      this.written.add(virtual);
      emitTemplate(virtual, this.surroundings);
    }
    return virtual;
  }

  moduleNamed(name: string): VirtualModule | undefined {
    return this.moduleOf(this.fileByName.get(name) ?? "");
  }

  /** All that is wrong in some templates or modules. A finding that is made here shows in the check and in editors. */
  async findProblems(files: readonly string[], diagnose: Diagnose): Promise<Problem[]> {
    const wanted = new Set(files);
    const modules = files.flatMap((file) => this.moduleOf(file) ?? []);
    const copies = this.copiesOfModules(wanted);
    const diagnostics = await diagnose([...modules, ...copies]);
    const problemsIn = (virtual: VirtualModule): Problem[] => [
      ...virtual.problems,
      ...diagnostics
        .filter(({ module }) => module === virtual.name)
        .flatMap((each) => explainDiagnostic(each, virtual, this.facts.untyped)),
    ];
    const regions = new RegionReaders(this.files, this.catalog, this.facts.app);
    const tags = new TagPairs(this.files.codes, this.finder);
    return sortProblems([
      ...this.files.problems.filter(({ source }) => wanted.has(source.file)),
      ...modules.flatMap((virtual) => [
        ...problemsIn(virtual),
        ...regions.problemsOf(virtual),
        ...tags.problemsOf(virtual.code),
        ...findStringifiedValues(virtual),
      ]),
      ...copies.flatMap(problemsIn).map((problem): Problem => ({ ...problem, severity: "warning" })),
    ]);
  }

  private get surroundings(): Surroundings & Templates {
    const { finder, modules, passed } = this;
    return { ...this.facts, finder, modules, passed };
  }

  /** Virtual modules for those of the app's own files that hold controllers or name layouts. */
  private copiesOfModules(wanted: ReadonlySet<string>): VirtualModule[] {
    const { sources, globalTypes } = this.facts.app;
    return sources.flatMap((source, at) => {
      const code = wanted.has(source.file) && !this.files.templates.has(source.file) && readAppModule(source);
      if (!code) return [];
      const virtual = new VirtualModule(code, `module-${at}`, globalTypes);
      emitAppModule(virtual, this.surroundings, this.catalog);
      return [virtual];
    });
  }
}
