import { existsSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import MagicString from "magic-string";
import { type EcmaScriptModule, type Program, parseSync } from "oxc-parser";
import type { SourceFile } from "../errors/source-location.ts";
import { importError, resolveImport } from "../handlers/modules/import-from.ts";
import type { Translation } from "../handlers/modules/module-handler.ts";
import { stripTypes } from "../handlers/modules/transpile.ts";
import { readTemplate } from "../lookup/read-template.ts";
import { encloseModule } from "./enclose-module.ts";
import { type MappedCode, ModulePack } from "./module-pack.ts";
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

type Code = Pick<Translation, "code" | "map">;

const TYPESCRIPT = /\.(m?)ts$/;

/**
 * Writes templates, and the modules that must go with them, as plain ES modules with source maps.
 * Node is slow to load many small modules, so the templates that have the same imports share one.
 */
export class ModuleWriter {
  private readonly out: OutputFolder;
  private readonly linking: Linking;
  private readonly takenIn = new Map<string, string>();
  private readonly packsByImports = new Map<string, ModulePack>();
  private readonly packs: ModulePack[] = [];

  constructor(out: OutputFolder, linking: Linking) {
    this.out = out;
    this.linking = linking;
  }

  /** Gives the module that has a template's exports, and their name in it if it has others' too. */
  addTemplate(source: SourceFile, module: Code): { file: string; name?: string } {
    const { linked, program, mapped } = this.compile(source, module);
    const enclosed = encloseModule(program, linked);
    if (!enclosed) {
      const own = this.newPack(basename(source.file));
      own.add(mapped());
      return { file: own.file };
    }
    let pack = this.packsByImports.get(enclosed.imports);
    if (!pack) {
      pack = this.newPack("templates");
      pack.addLines(enclosed.imports);
      this.packsByImports.set(enclosed.imports, pack);
    }
    const name = `$$${pack.size}`;
    pack.addLines(`export const ${name} = (() => {`);
    pack.add(mapped());
    pack.addLines(`return ${enclosed.exports};\n})();`);
    return { file: pack.file, name };
  }

  finish(): void {
    for (const pack of this.packs) pack.writeTo(this.out);
  }

  private newPack(name: string): ModulePack {
    const pack = new ModulePack(this.out.reserve(`${name}.mjs`));
    this.packs.push(pack);
    return pack;
  }

  private compile(
    source: SourceFile,
    module: Code,
  ): { linked: MagicString; program: Program; mapped(): MappedCode } {
    const stripped = stripTypes(source, module, true);
    const parsed = parseSync("module.mjs", stripped.code);
    const linked = this.link(source, stripped.code, parsed.module);
    const mapped = (): MappedCode => {
      const maps = [
        linked.generateMap({ hires: "boundary" }),
        stripped.map,
        ...(module.map ? [module.map()] : []),
      ];
      const { mappings } = remapping(maps as SourceMapInput[], () => null, { decodedMappings: true });
      return { source, code: linked.toString(), mappings: mappings as MappedCode["mappings"] };
    };
    return { linked, program: parsed.program, mapped };
  }

  private link(
    source: SourceFile,
    code: string,
    { staticImports, staticExports, dynamicImports }: EcmaScriptModule,
  ): MagicString {
    const requests = [
      ...staticImports.map(({ moduleRequest }) => moduleRequest),
      ...staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest ?? [])),
      ...dynamicImports.map(({ moduleRequest }) => moduleRequest),
    ];
    const linked = new MagicString(code);
    for (const { start, end } of requests) {
      const specifier = /^(["'`])(\.\.?\/[^"'`$]*)\1$/.exec(code.slice(start, end))?.[2];
      if (specifier === undefined) continue;
      const target = specifierFrom(this.out.entry, this.target(source, specifier));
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
    const known = this.takenIn.get(file);
    if (known) return known;
    const pack = /\.m?[jt]s$/.test(file) ? this.newPack(basename(file)) : undefined;
    const target = pack?.file ?? this.out.reserve(basename(file));
    this.takenIn.set(file, target);
    if (pack) {
      const source = readTemplate(file);
      pack.add(this.compile(source, { code: source.text }).mapped());
    } else {
      this.out.add(target, readFileSync(file));
    }
    return target;
  }
}

/** A template may import JSON without saying so, and a module may not. */
function missingJsonType(specifier: string, following: string): string {
  if (!specifier.endsWith(".json") || /^\s*(with|,)/.test(following)) return "";
  return following.startsWith(")") ? ', { with: { type: "json" } }' : ' with { type: "json" }';
}
