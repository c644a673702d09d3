import { existsSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import type { SourceFile } from "../errors/source-location.ts";
import { importError, resolveImport } from "../handlers/modules/import-from.ts";
import type { Translation } from "../handlers/modules/module-handler.ts";
import { stripTypes } from "../handlers/modules/transpile.ts";
import { readTemplate } from "../lookup/read-template.ts";
import { isInside, type OutputFolder, specifierFrom } from "./output-folder.ts";

/** Where the modules that templates import will be at run time. */
export interface Linking {
  /** Folders that will not be there, so a module in one is taken into the build. */
  readonly viewFolders: readonly string[];
  /** Folders of TypeScript, each with the folder that the app's compiler emits it to. */
  readonly emitted: readonly (readonly [from: string, to: string])[];
  /** Whether the app can load TypeScript. If not, it shares no instance of such a module with templates. */
  readonly appIsTypeScript: boolean;
}

const TYPESCRIPT = /\.(m?)ts$/;

/** Writes templates, and the modules that must go with them, as plain ES modules with source maps. */
export class ModuleWriter {
  private readonly out: OutputFolder;
  private readonly linking: Linking;
  private readonly written = new Map<string, string>();

  constructor(out: OutputFolder, linking: Linking) {
    this.out = out;
    this.linking = linking;
  }

  /** Gives the path of the module. */
  write(source: SourceFile, { code, map }: Pick<Translation, "code" | "map">): string {
    const known = this.written.get(source.file);
    if (known) return known;
    const file = this.out.reserve(source.file, ".mjs");
    this.written.set(source.file, file);

    const stripped = stripTypes(source, { code, map }, true);
    const linked = this.link(source, stripped.code, file);
    const maps = [linked.generateMap({ hires: "boundary" }), stripped.map, ...(map ? [map()] : [])];
    const merged = remapping(maps as SourceMapInput[], () => null);
    const sources = { sources: [encodeURI(specifierFrom(file, source.file))], sourcesContent: [source.text] };
    this.out.add(`${file}.map`, JSON.stringify({ ...merged, file: basename(file), ...sources }));
    this.out.add(file, `${linked}//# sourceMappingURL=${basename(file)}.map\n`);
    return file;
  }

  private link(source: SourceFile, code: string, file: string): MagicString {
    const { staticImports, staticExports, dynamicImports } = parseSync("module.mjs", code).module;
    const requests = [
      ...staticImports.map(({ moduleRequest }) => moduleRequest),
      ...staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest ?? [])),
      ...dynamicImports.map(({ moduleRequest }) => moduleRequest),
    ];
    const linked = new MagicString(code);
    for (const { start, end } of requests) {
      const specifier = /^(["'`])(\.\.?\/[^"'`$]*)\1$/.exec(code.slice(start, end))?.[2];
      if (specifier === undefined) continue;
      const target = specifierFrom(file, this.target(source, specifier));
      linked.update(start, end, JSON.stringify(target) + missingJsonType(target, code.slice(end, end + 8)));
    }
    return linked;
  }

  private target(importer: SourceFile, specifier: string): string {
    const url = resolveImport(importer.file, specifier);
    const file = url.startsWith("file:") ? fileURLToPath(url) : undefined;
    if (!file || !existsSync(file))
      throw importError(importer, specifier, `Cannot import "${specifier}": there is no such file.`);
    const { viewFolders, emitted, appIsTypeScript } = this.linking;
    if (viewFolders.some((folder) => isInside(folder, file))) return this.takeIn(file);
    const [from, to] = emitted.find(([folder]) => isInside(folder, file)) ?? [];
    if (from && to) return join(to, relative(from, file)).replace(TYPESCRIPT, ".$1js");
    return TYPESCRIPT.test(file) && !appIsTypeScript ? this.takeIn(file) : file;
  }

  private takeIn(file: string): string {
    if (/\.m?[jt]s$/.test(file)) {
      const source = readTemplate(file);
      return this.write(source, { code: source.text });
    }
    const copy = this.written.get(file) ?? this.out.reserve(file, "");
    this.written.set(file, copy);
    this.out.add(copy, readFileSync(file));
    return copy;
  }
}

/** A template may import JSON without saying so, and a module may not. */
function missingJsonType(specifier: string, following: string): string {
  if (!specifier.endsWith(".json") || /^\s*(with|,)/.test(following)) return "";
  return following.startsWith(")") ? ', { with: { type: "json" } }' : ' with { type: "json" }';
}
