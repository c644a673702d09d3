import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { Edits } from "../../../compiler/erb/codegen/edits.ts";
import { offsetOf } from "../../../errors/source-location.ts";
import type { Problem } from "../problem.ts";
import type { TemplateCode } from "../template-code.ts";

/** Rewords tsc's message about a probe, so that it speaks of the template. */
export type Explain = (message: string) => Problem[];

const PROBE_MARK = /\/\*\$\$(\d+)\*\/$/;

/** The line breaks that tsc counts. */
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

/** A template as a module for tsc to check, with the mapping from its positions back to the template. */
export class VirtualModule {
  readonly code: TemplateCode;
  /** The module's name, without an ending. */
  readonly name: string;
  readonly edits: Edits;
  /** The app's global types that win over those which a template gets without an import. */
  readonly globalTypes: ReadonlySet<string>;
  /** What is known to be wrong without tsc. */
  readonly problems: Problem[] = [];
  /** The start of the message for a value of the wrong type, by the value's offset in the template. */
  readonly contexts = new Map<number, string>();
  /** Maps each rewritten import path back to the path in the template. */
  readonly specifiers = new Map<string, string>();
  private readonly probes: Explain[] = [];
  private head = "";
  private finished: string | undefined;
  private map: TraceMap | undefined;

  constructor(code: TemplateCode, name: string, globalTypes: ReadonlySet<string>) {
    this.globalTypes = globalTypes;
    this.code = code;
    this.name = name;
    this.edits = new Edits(code.template.source, code.skeleton);
  }

  /** The module. It takes no more changes after this. */
  get text(): string {
    if (this.finished === undefined) {
      this.edits.wrapAll(`import * as $$ from "./support.js";\n${this.head}`, "\n");
      this.finished = this.edits.toString();
    }
    return this.finished;
  }

  /** Adds a statement ahead of the template's code. */
  declare(statement: string): void {
    this.head += `${statement};\n`;
  }

  /** Adds a probe: a line of generated code, in which a tsc error means that the template has an error. */
  probe(code: string, explain: Explain): string {
    return `\n${code}/*$$${this.probes.push(explain) - 1}*/\n`;
  }

  problemAt({ start }: { readonly start: number }, message: string): Problem {
    return { source: this.code.template.source, offset: this.code.skeleton.sourceOffset(start), message };
  }

  warningAt(node: { readonly start: number }, message: string): Problem {
    return { ...this.problemAt(node, message), severity: "warning" };
  }

  /** The probe at a position that tsc names, else the offset in the template. */
  trace(line: number, column: number): Explain | number {
    const lines = this.text.split(LINE_BREAK);
    const probe = PROBE_MARK.exec(lines[line - 1] ?? "")?.[1];
    if (probe !== undefined) return this.probes[Number(probe)]!;

    this.map ??= new TraceMap(this.edits.map());
    const found = originalPositionFor(this.map, { line, column: column - 1 });
    return found.line === null ? 0 : offsetOf(this.code.template.source.text, found.line, found.column + 1);
  }
}
