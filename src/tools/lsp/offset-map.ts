import { lastAtMost } from "../../support/last-at-most.ts";
import { lineStarts } from "../../support/line-starts.ts";
import type { VirtualModule } from "../check/virtual/virtual-module.ts";

interface Segment {
  readonly generated: number;
  readonly source: number;
  /** The offset in the module at which the next segment starts. */
  end: number;
}

/** Converts offsets between a template and its virtual module. */
export class OffsetMap {
  private readonly module: string;
  private readonly template: string;
  private readonly segments: Segment[] = [];

  constructor(virtual: VirtualModule) {
    this.module = virtual.text;
    this.template = virtual.code.template.source.text;
    const moduleLines = lineStarts(this.module, /\r\n?|[\n\u2028\u2029]/g);
    const templateLines = lineStarts(this.template, /\n/g);
    for (const [line, segments] of virtual.edits.map().mappings.entries()) {
      for (const [column, , sourceLine = 0, sourceColumn = 0] of segments) {
        const generated = moduleLines[line]! + column;
        if (this.segments.length > 0) this.segments.at(-1)!.end = generated;
        this.segments.push({
          generated,
          source: templateLines[sourceLine]! + sourceColumn,
          end: this.module.length,
        });
      }
    }
  }

  /** The offset in the module of the template's character at an offset, unless that was replaced. */
  toModule(offset: number): number | undefined {
    for (const { generated, source } of this.nearest(offset)) {
      const copied = this.template.slice(source, offset + 1);
      if (this.module.startsWith(copied, generated)) return generated + offset - source;
    }
    return undefined;
  }

  /** A position between two characters. It stays with the one before it, and so before any code that is added there. */
  caretToModule(offset: number): number | undefined {
    const before = this.toModule(offset - 1);
    return before === undefined ? this.toModule(offset) : before + 1;
  }

  /** The offset in the module of a name. A name that is called becomes a member there, as in `$$.view.yield`. */
  nameToModule(start: number, name: string): number | undefined {
    for (const { generated, end } of this.nearest(start)) {
      if (!this.module.startsWith("$$.", generated)) continue;
      const member = this.module.slice(generated, end).lastIndexOf(`.${name}`);
      if (member !== -1) return generated + member + 1;
    }
    return this.toModule(start);
  }

  /** The offset in the template of a name in the module, unless the template does not have it there. */
  toTemplate(start: number, end: number): number | undefined {
    const segment =
      this.segments[
        lastAtMost(
          this.segments.map(({ generated }) => generated),
          start,
        )
      ];
    if (!segment) return undefined;
    const isReplaced = this.module.startsWith("$$.", segment.generated);
    const offset = segment.source + (isReplaced ? 0 : start - segment.generated);
    const isCopy = this.template.startsWith(this.module.slice(start, end), offset);
    return isCopy && (isReplaced || this.toModule(offset) === start) ? offset : undefined;
  }

  /** The segments that start nearest before an offset in the template. */
  private nearest(offset: number): Segment[] {
    const best = this.segments.reduce(
      (most, { source }) => (source <= offset ? Math.max(most, source) : most),
      -1,
    );
    return this.segments.filter(({ source }) => source === best);
  }
}
