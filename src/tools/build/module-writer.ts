import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type MagicString from "magic-string";
import { type Program, parseSync } from "oxc-parser";
import { type CommonJsUse, commonJsUse } from "../../compiler/modules/common-js.ts";
import { importError } from "../../compiler/modules/import-from.ts";
import { findUp, isFile } from "../../compiler/modules/module-files.ts";
import { isBare, isRelative, type Resolved, resolveSource } from "../../compiler/modules/resolve-import.ts";
import { stripTypes } from "../../compiler/modules/transpile.ts";
import type { Translation } from "../../compiler/translation.ts";
import type { SourceFile } from "../../errors/source-location.ts";
import { readTemplate } from "../../lookup/read-template.ts";
import { encloseModule } from "./enclose-module.ts";
import { emitsCommonJs, type Linking, runtimeFile } from "./import-targets.ts";
import { commonJsPrologue, type Link, linkModule } from "./link-module.ts";
import { type MappedCode, ModulePack } from "./module-pack.ts";
import { type OutputFolder, specifierFrom } from "./output-folder.ts";

type Code = Pick<Translation, "code" | "map">;

/** A module as JavaScript. */
interface Parsed {
  readonly source: SourceFile;
  readonly code: string;
  /** The maps back to the source, the last transformation's first. */
  readonly maps: readonly unknown[];
  readonly program: Program;
  readonly commonJs: CommonJsUse | undefined;
}

/**
 * Writes templates, and the modules that must go with them, as plain ES modules with source maps.
 * Node is slow to load many small modules, so the templates that have the same imports share one.
 */
export class ModuleWriter {
  /** Whether an import points to where the app's compiler emits. */
  importsEmitted = false;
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
    const parsed = parse(source, module);
    if (parsed.commonJs) return { file: this.addCommonJsTemplate(parsed) };
    const linked = this.link(parsed);
    const enclosed = encloseModule(parsed.program, linked);
    if (!enclosed) {
      const own = this.newPack(basename(source.file));
      own.add(mapped(parsed, linked));
      return { file: own.file };
    }
    let pack = this.packsByImports.get(enclosed.imports);
    if (!pack) {
      pack = this.newPack("templates");
      pack.addLines(enclosed.imports);
      this.packsByImports.set(enclosed.imports, pack);
    }
    const name = `$$${pack.size}`;
    // V8 compiles a function in parentheses as it first reads it. It would read an arrow function twice.
    pack.addLines(`export const ${name} = (function () {`);
    pack.add(mapped(parsed, linked));
    pack.addLines(`return ${enclosed.exports};\n})();`);
    return { file: pack.file, name };
  }

  finish(): void {
    for (const pack of this.packs) pack.writeTo(this.out);
  }

  private newPack(name: string, ending = "mjs"): ModulePack {
    const pack = new ModulePack(this.out.reserve(`${name}.${ending}`));
    this.packs.push(pack);
    return pack;
  }

  private addCommonJsTemplate(parsed: Parsed): string {
    const pack = this.packFor(parsed);
    this.fill(pack, parsed);
    if (!pack.file.endsWith(".cjs")) return pack.file;
    const wrapper = this.newPack(basename(parsed.source.file));
    wrapper.addLines(
      `import template from "${specifierFrom(wrapper.file, pack.file)}";\n${exportDefault("template")}`,
    );
    return wrapper.file;
  }

  /** CommonJS stays so where it can, since a bundler follows only a real `require`. */
  private packFor({ source, program, commonJs }: Parsed): ModulePack {
    const isCommonJs =
      commonJs?.hasExports && !program.body.some(({ type }) => /^(Import|Export)/.test(type));
    return this.newPack(basename(source.file), isCommonJs ? "cjs" : "mjs");
  }

  private fill(pack: ModulePack, parsed: Parsed): void {
    const { source, commonJs } = parsed;
    const isCommonJs = pack.file.endsWith(".cjs");
    if (commonJs)
      pack.addLines(commonJsPrologue(commonJs, specifierFrom(pack.file, source.file), isCommonJs));
    pack.add(mapped(parsed, this.link(parsed)));
    if (commonJs?.hasExports && !isCommonJs) pack.addLines(exportDefault("module.exports"));
  }

  private link({ source, code, program, commonJs }: Parsed): MagicString {
    const sourceFolder = specifierFrom(this.out.entry, source.file).replace(/[^/]*$/, "");
    const link = (specifier: string, needed: boolean) => this.linkTo(source, specifier, needed);
    return linkModule(code, program, { link, sourceFolder }, commonJs);
  }

  private linkTo(importer: SourceFile, specifier: string, needed: boolean): Link | undefined {
    if (!isRelative(specifier) && !isBare(specifier)) return undefined;
    const { file, isAlias } = this.resolve(importer.file, specifier) ?? {};
    const isSubpathImport = specifier.startsWith("#");
    // A package is found by its name when the app runs, under the conditions that hold then.
    if (!isRelative(specifier) && !isAlias && !isSubpathImport) return undefined;
    if (!file || !isFile(file)) {
      if (!needed || isSubpathImport) return undefined;
      throw importError(importer, specifier, `Cannot import "${specifier}": there is no such file.`);
    }
    const atRunTime = runtimeFile(file, this.linking);
    const packageOf = (path: string) => findUp(dirname(path), "package.json");
    if (
      isSubpathImport &&
      !isAlias &&
      atRunTime === file &&
      !file.endsWith(".json") &&
      packageOf(importer.file) === packageOf(this.out.entry)
    )
      return undefined;
    this.importsEmitted ||= atRunTime !== undefined && atRunTime !== file;
    const isCompiled = atRunTime !== undefined && basename(atRunTime) !== basename(file);
    return {
      specifier: specifierFrom(this.out.entry, atRunTime ?? this.takeIn(file)),
      isCompiledCommonJs: isCompiled && emitsCommonJs(file, atRunTime),
    };
  }

  private resolve(importer: string, specifier: string): Resolved | undefined {
    try {
      return resolveSource(importer, specifier, this.linking.fromSource);
    } catch {
      // The name may be known only where the app is deployed.
      return undefined;
    }
  }

  private takeIn(file: string): string {
    const known = this.takenIn.get(file);
    if (known) return known;
    if (!/\.[cm]?[jt]s$/.test(file)) {
      const copy = this.out.reserve(basename(file));
      this.takenIn.set(file, copy);
      this.out.add(copy, readFileSync(file));
      return copy;
    }
    const source = readTemplate(file);
    const parsed = parse(source, { code: source.text });
    const pack = this.packFor(parsed);
    this.takenIn.set(file, pack.file);
    this.fill(pack, parsed);
    return pack.file;
  }
}

function parse(source: SourceFile, module: Code): Parsed {
  const { code, map } = stripTypes(source, module, true);
  const { program } = parseSync("module.mjs", code);
  const maps = module.map ? [map, module.map()] : [map];
  return { source, code, maps, program, commonJs: commonJsUse(code, () => ({ program })) };
}

function mapped({ source, maps }: Parsed, linked: MagicString): MappedCode {
  const all = [linked.generateMap({ hires: "boundary" }), ...maps];
  const { mappings } = remapping(all as SourceMapInput[], () => null, { decodedMappings: true });
  return { source, code: linked.toString(), mappings: mappings as MappedCode["mappings"] };
}

function exportDefault(exports: string): string {
  return `export default ${exports}.default ?? ${exports};`;
}
