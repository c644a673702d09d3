import type { Analysis } from "../check/analysis.ts";
import { withoutOurNames } from "../check/explain-diagnostic.ts";
import type { TemplateCode } from "../check/template-code.ts";
import type { VirtualModule } from "../check/virtual/virtual-module.ts";
import type { Cursor } from "./cursor.ts";
import { mendedCode } from "./mend.ts";
import { OffsetMap } from "./offset-map.ts";
import type { Span } from "./typescript/type-service.ts";
import type { VirtualProject } from "./typescript/virtual-project.ts";
import type { Workspace } from "./workspace.ts";

/** The template at a cursor, mended and loaded into TypeScript, so that questions can be asked about it. */
export class TypedTemplate {
  readonly project: VirtualProject;
  readonly code: TemplateCode;
  /** The file of its virtual module. */
  readonly file: string;
  readonly map: OffsetMap;
  private readonly cursor: Cursor;
  private readonly virtual: VirtualModule;

  /** `change` may alter the code before its module is written. */
  static async at(
    cursor: Cursor,
    workspace: Workspace,
    change = (code: TemplateCode): TemplateCode => code,
  ): Promise<TypedTemplate | undefined> {
    if (!cursor.isInCode) return undefined;
    const analysis = await workspace.analyze(cursor.file);
    const template = analysis.files.templates.get(cursor.file);
    const code = template && (cursor.isErb || analysis.codeOf(cursor.file)) && mendedCode(template, cursor);
    const project = await workspace.openTypes();
    return code && project ? new TypedTemplate(cursor, analysis.with(change(code)), project) : undefined;
  }

  private constructor(cursor: Cursor, analysis: Analysis, project: VirtualProject) {
    this.cursor = cursor;
    this.project = project;
    this.virtual = analysis.moduleOf(cursor.file)!;
    this.code = this.virtual.code;
    this.file = project.load(this.virtual, analysis);
    this.map = new OffsetMap(this.virtual);
  }

  /** The offset in the module of the name at the cursor. */
  get nameOffset(): number | undefined {
    const { start, word, isInString } = this.cursor;
    if (word === "") return undefined;
    // The path of an import is replaced, quotes and all.
    return isInString ? this.map.toModule(start - 1) : this.map.nameToModule(start, word);
  }

  /** Whether the name at the cursor is one that the template does not declare, such as a helper. */
  get isAtFreeName(): boolean {
    const { erb, skeleton } = this.code;
    const { start, word } = this.cursor;
    if (!erb || erb.signature?.locals.some(({ name }) => name === word)) return false;
    return erb.references.some((use) => skeleton.sourceOffset(use.start) === start);
  }

  /** Removes the names of generated code from TypeScript's words. */
  reword(text: string): string {
    return withoutOurNames(text, this.virtual)
      .replace(/(?:typeof )?\$\$(?:shape|locals)\b/g, "Locals")
      .replace(/\$\$(?:body|callWith|call)\b/g, "render")
      .replace(/\$\$(?=[a-z])/g, "")
      .replace(/\((?:method|property)\) (?:FullView|__type)\./g, "")
      .replace(/\bFullView\b/g, "View");
  }

  /** Turns spans in virtual modules into spans in templates, and drops those in generated code. */
  inSources(spans: readonly Span[]): Span[] {
    const found = spans.flatMap((span): Span[] => {
      const name = this.project.nameOf(span.file);
      if (name === undefined) return [span];
      if (name !== this.virtual.name) return [];
      const { file, text } = this.cursor;
      const start = this.map.toTemplate(span.start, span.end);
      if (start === undefined) return [];
      const end = start + span.end - span.start;
      // Mending may have moved what follows the cursor.
      return text.slice(start, end) === this.code.template.source.text.slice(start, end)
        ? [{ file, start, end }]
        : [];
    });
    return [...new Map(found.map((span) => [`${span.start} ${span.file}`, span])).values()];
  }
}
