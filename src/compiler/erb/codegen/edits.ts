import type { DecodedSourceMap, SourceMapSegment } from "@jridgewell/trace-mapping";
import MagicString from "magic-string";
import type { SourceFile } from "../../../errors/source-location.ts";
import { lastAtMost } from "../../../support/last-at-most.ts";
import { lineStarts } from "../../../support/line-starts.ts";
import type { Skeleton } from "../parse/skeleton.ts";

interface Range {
  readonly start: number;
  readonly end: number;
}

/** Changes to a template's skeleton that keep track of positions. Edit inner nodes before outer ones. */
export class Edits {
  private readonly source: SourceFile;
  private readonly skeleton: Skeleton;
  private readonly code: MagicString;

  constructor(source: SourceFile, skeleton: Skeleton) {
    this.source = source;
    this.skeleton = skeleton;
    this.code = new MagicString(skeleton.code);
  }

  replace(start: number, end: number, text: string): void {
    if (start === end) this.code.appendLeft(start, text);
    else this.code.update(start, end, text);
  }

  wrap({ start, end }: Range, before: string, after = ""): void {
    this.code.prependRight(start, before);
    if (after) this.code.appendLeft(end, after);
  }

  /** Adds code at the start and at the end of what stands between a block's braces. */
  wrapInside({ start, end }: Range, before: string, after = ""): void {
    this.code.appendLeft(start + 1, before);
    if (after) this.code.prependRight(end - 1, after);
  }

  /** Moves a range, with its edits, to just before an offset. */
  move({ start, end }: Range, to: number): void {
    this.code.move(start, end, to);
  }

  wrapAll(before: string, after: string): void {
    this.code.prepend(before).append(after);
  }

  toString(): string {
    return this.code.toString();
  }

  /** Maps the edited code to the template. */
  map(): DecodedSourceMap {
    const { file, text } = this.source;
    const skeletonLines = lineStarts(this.skeleton.code, /\r\n?|[\n\u2028\u2029]/g);
    const sourceLines = lineStarts(text, /\n/g);
    const toSource = ([column, , line = 0, at = 0]: readonly number[]): SourceMapSegment => {
      const offset = this.skeleton.sourceOffset(skeletonLines[line]! + at);
      const sourceLine = lastAtMost(sourceLines, offset);
      return [column!, 0, sourceLine, offset - sourceLines[sourceLine]!];
    };
    const { mappings } = this.code.generateDecodedMap({ hires: "boundary" });
    const mapped = mappings.map((segments) => segments.map(toSource));
    return { version: 3, sources: [file], sourcesContent: [text], names: [], mappings: mapped };
  }
}
