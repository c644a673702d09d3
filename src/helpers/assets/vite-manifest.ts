import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { sha256 } from "../../support/sha256.ts";

/**
 * One built file, as Vite describes it.
 *
 * @example
 * const main: ViteChunk = { file: "assets/main-BRBmoGS9.js", isEntry: true };
 */
export interface ViteChunk {
  readonly file: string;
  readonly name?: string;
  readonly isEntry?: boolean;
  readonly css?: readonly string[];
  readonly imports?: readonly string[];
  /** Added by plugins for subresource integrity. */
  readonly integrity?: string;
}

/**
 * What Vite writes to `.vite/manifest.json`: built files by the paths of their sources.
 *
 * @example
 * const viteManifest: ViteManifest = { "src/main.ts": { file: "assets/main-4f2a.js", isEntry: true } };
 */
export type ViteManifest = Readonly<Record<string, ViteChunk>>;

export const isStylesheet = ({ file }: ViteChunk): boolean => file.endsWith(".css");

/** An input of the build. */
export interface Entry {
  readonly name: string;
  readonly source: string;
  readonly isStylesheet: boolean;
}

/** The entry of a name. A script and a stylesheet may share one, so the type of asset decides between them. */
export function chooseEntry(
  entries: readonly Entry[],
  name: string,
  type: string | undefined,
): Entry | undefined {
  const named = entries.filter((entry) =>
    [entry.name, entry.name + (entry.isStylesheet ? ".css" : ".js")].includes(name),
  );
  const ofType = named.filter((entry) => type === (entry.isStylesheet ? "stylesheet" : "javascript"));
  const found = ofType.length > 0 ? ofType : named;
  if (found.length <= 1) return found[0];
  const sources = found.map(({ source }) => `"${source}"`).join(" and ");
  throw invalidArgument(
    `${describe(name)} is the name of the Vite entries ${sources}. Write one of those paths.`,
  );
}

/** A manifest that has been checked. */
export class Manifest {
  /** Differs whenever a file's name does. */
  readonly version: string;
  private readonly chunks: ReadonlyMap<string, ViteChunk>;
  private readonly entries: Entry[] = [];
  /** With `cssCodeSplit: false`, all the CSS is in one file, which no chunk names. */
  private readonly sharedStylesheets: readonly string[];

  constructor(data: unknown) {
    if (!isPlainObject(data)) throw notManifest(`It is ${describe(data)}`);
    this.version = sha256(JSON.stringify(data));
    this.chunks = new Map(Object.entries(data as ViteManifest));
    for (const [source, chunk] of this.chunks) {
      if (typeof chunk?.file !== "string") throw notManifest(`Its ${describe(source)} has no file`);
      const lost = chunk.imports?.find((other) => !this.chunks.has(other));
      if (lost !== undefined)
        throw notManifest(`It lacks ${describe(lost)}, which ${describe(source)} imports`);
      if (chunk.isEntry && chunk.name)
        this.entries.push({
          name: chunk.name.replace(/\.css$/, ""),
          source,
          isStylesheet: isStylesheet(chunk),
        });
    }
    const shared = this.chunks.get("style.css");
    const isSplit = [...this.chunks.values()].some(({ css }) => css?.length);
    this.sharedStylesheets = shared && !shared.isEntry && !isSplit ? [shared.file] : [];
  }

  /** Finds a file by any of the given spellings of its source path, or an entry by its name. */
  find(name: string, spellings: readonly string[], type: string | undefined): ViteChunk {
    const source =
      spellings.find((each) => this.chunks.has(each)) ?? chooseEntry(this.entries, name, type)?.source;
    if (source !== undefined) return this.chunks.get(source)!;
    const sources = [...this.chunks.keys()].filter((source) => !source.startsWith("_"));
    const longer = sources.find((source) => spellings.some((each) => source.endsWith(`/${each}`)));
    const help = longer
      ? ` Did you mean "${longer}"?`
      : didYouMean(name, [...sources, ...this.entries.map((entry) => entry.name)]);
    throw invalidArgument(
      `The Vite manifest has no ${describe(name)}.${help} Add it to the inputs of the build, or start a path with "/" for a file that Vite does not build.`,
    );
  }

  /** The chunks and all that they import, directly or not. Each chunk comes after its imports. */
  withImports(roots: readonly ViteChunk[]): ViteChunk[] {
    const seen = new Set<ViteChunk>();
    const visit = (chunk: ViteChunk): ViteChunk[] => {
      if (seen.has(chunk)) return [];
      seen.add(chunk);
      return [...(chunk.imports ?? []).flatMap((source) => visit(this.chunks.get(source)!)), chunk];
    };
    return roots.flatMap(visit);
  }

  /** The stylesheets that a chunk needs, in the order of the cascade. */
  stylesheetsOf(chunk: ViteChunk): string[] {
    return [...this.withImports([chunk]).flatMap(({ css = [] }) => css), ...this.sharedStylesheets];
  }
}

function notManifest(fault: string): Error {
  return invalidArgument(
    `viteManifest must be the .vite/manifest.json that Vite writes with build.manifest. ${fault}.`,
  );
}
