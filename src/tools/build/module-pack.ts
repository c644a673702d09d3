import { basename } from "node:path";
import { encodedMappings, type SourceMapSegment, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceFile } from "../../errors/source-location.ts";
import { type OutputFolder, specifierFrom } from "./output-folder.ts";

/** Compiled code, and for each of its lines where that came from. */
export interface MappedCode {
  readonly source: SourceFile;
  readonly code: string;
  readonly mappings: readonly (readonly SourceMapSegment[])[];
}

/** One module of a build, with its source map. It may hold the code of many templates. */
export class ModulePack {
  readonly file: string;
  private readonly sources: SourceFile[] = [];
  private readonly mappings: SourceMapSegment[][] = [];
  private code = "";

  constructor(file: string) {
    this.file = file;
  }

  get size(): number {
    return this.sources.length;
  }

  /** Adds whole lines that come from no source. */
  addLines(code: string): void {
    this.append(code, []);
  }

  add({ source, code, mappings }: MappedCode): void {
    const index = this.sources.push(source) - 1;
    const own = (segment: SourceMapSegment): SourceMapSegment =>
      segment.length === 1 ? segment : [segment[0], index, segment[2], segment[3]];
    this.append(
      code,
      mappings.map((line) => line.map(own)),
    );
  }

  writeTo(out: OutputFolder): void {
    const { file, sources, mappings } = this;
    const map = {
      version: 3 as const,
      file: basename(file),
      sources: sources.map((source) => encodeURI(specifierFrom(file, source.file))),
      sourcesContent: sources.map(({ text }) => text),
      names: [],
    };
    out.add(
      `${file}.map`,
      JSON.stringify({ ...map, mappings: encodedMappings(new TraceMap({ ...map, mappings })) }),
    );
    out.add(file, `${this.code}//# sourceMappingURL=${basename(file)}.map\n`);
  }

  private append(code: string, mappings: SourceMapSegment[][]): void {
    const lines = code.replace(/\n$/, "").split("\n");
    for (const at of lines.keys()) this.mappings.push(mappings[at] ?? []);
    this.code += `${lines.join("\n")}\n`;
  }
}
