import MagicString from "magic-string";
import type { ExportDefaultDeclaration, ExportNamedDeclaration, Node, ParseResult } from "oxc-parser";
import { identifiersOf } from "../syntax/scopes.ts";
import type { ModuleExports } from "../translation.ts";
import { bindingsOf, codeTree, exportName, readExport, rewriteBindings } from "./import-bindings.ts";

/** The name by which a function body reaches its `ModuleHost`. */
export const HOST = "$$host";

/** What a module that runs as a function has in place of `import` and `export`. */
export interface ModuleHost {
  readonly meta: object;
  /** Fails if the module lacks one of the names. */
  load(specifier: string, names: readonly string[]): Promise<ModuleExports>;
  import(specifier: unknown): Promise<ModuleExports>;
  export(name: string, get: () => unknown): void;
  exportAll(from: ModuleExports): void;
}

/** An export of a plain constant or a named function. Only at the start of a module is it surely no string. */
const LEADING_EXPORT = /(export )const ([\w$]+) = \w+;\n|(export default )(?:async )?function ([\w$]+)\(/gy;

/** Rewrites a JavaScript module as the body of an async function. */
export function functionBody(javascript: string, parse: () => ParseResult): MagicString {
  const body = new BodyWriter(new MagicString(javascript));
  const { code, reads } = body;
  const leading = [...javascript.matchAll(LEADING_EXPORT)];
  // Most templates have no other module syntax, and parsing them again would be a third of their compile time.
  if (leading.length === javascript.match(/\b(?:import|export)\b/g)?.length) {
    for (const { index, 1: named, 2: constant, 3: asDefault, 4: name } of leading)
      body.exportDeclaration(
        index,
        index + (named ?? asDefault)!.length,
        constant ?? "default",
        (constant ?? name)!,
      );
    return code.prepend(body.prologue());
  }
  const { program, module } = parse();
  if (program.hashbang) code.remove(program.hashbang.start, program.hashbang.end);
  for (const node of program.body) body.statement(node);
  if (reads.size > 0) rewriteBindings(codeTree(program), reads, code);
  for (const { start, end } of module.importMetas) code.update(start, end, `${HOST}.meta`);
  for (const { start } of module.dynamicImports) code.appendRight(start, `${HOST}.`);
  return code.prepend(body.prologue());
}

class BodyWriter {
  readonly code: MagicString;
  /** The code that reads each imported name. */
  readonly reads = new Map<string, string>();
  private readonly exports: [name: string, value: string][] = [];
  private readonly loads: string[] = [];

  constructor(code: MagicString) {
    this.code = code;
  }

  statement(node: Node): void {
    if (node.type === "ExportDefaultDeclaration") this.exportDefault(node);
    else if (node.type === "ExportNamedDeclaration") this.exportNamed(node);
    else if (node.type === "ExportAllDeclaration") {
      const module = this.load(node.source.value, []);
      if (node.exported) this.exports.push([exportName(node.exported), module]);
      else this.loads.push(`${HOST}.exportAll(${module});`);
      this.code.remove(node.start, node.end);
    } else if (node.type === "ImportDeclaration") {
      const bindings = bindingsOf(node);
      const names = bindings.flatMap(([, imported]) => imported ?? []);
      const module = this.load(node.source.value, names);
      for (const [local, imported] of bindings) this.reads.set(local, readExport(module, imported));
      this.code.remove(node.start, node.end);
    }
  }

  /** Removes the keywords before a declaration, and exports the name that it declares. */
  exportDeclaration(start: number, end: number, exported: string, local: string): void {
    this.code.remove(start, end);
    this.exports.push([exported, local]);
  }

  /** Exports come before imports, so that a module in a cycle finds this one's names and functions. */
  prologue(): string {
    const exports = this.exports.map(
      ([name, value]) => `${HOST}.export(${JSON.stringify(name)}, () => ${this.reads.get(value) ?? value});`,
    );
    return `${exports.join("")}${this.loads.join("")}\n`;
  }

  private load(specifier: string, names: readonly string[]): string {
    const module = `$$import${this.loads.length}`;
    this.loads.push(
      `const ${module} = await ${HOST}.load(${JSON.stringify(specifier)}, ${JSON.stringify(names)});`,
    );
    return module;
  }

  private exportDefault({ start, end, declaration }: ExportDefaultDeclaration): void {
    const [name] = declaredNames(declaration);
    this.exports.push(["default", name ?? "$$default"]);
    this.code.update(start, declaration.start, name ? "" : "const $$default = ");
    if (!name) this.code.appendRight(end, ";");
  }

  private exportNamed({ start, end, declaration, specifiers, source }: ExportNamedDeclaration): void {
    this.code.remove(start, declaration?.start ?? end);
    for (const name of declaredNames(declaration)) this.exports.push([name, name]);
    const locals = specifiers.map(({ local }) => exportName(local));
    const module = source && this.load(source.value, locals);
    for (const [at, { exported }] of specifiers.entries())
      this.exports.push([exportName(exported), module ? readExport(module, locals[at]) : locals[at]!]);
  }
}

function declaredNames(node: Node | null): string[] {
  if (node?.type === "VariableDeclaration")
    return node.declarations.flatMap(({ id }) => identifiersOf(id)).map(({ name }) => name);
  const declares = node?.type === "FunctionDeclaration" || node?.type === "ClassDeclaration";
  return declares && node.id ? [node.id.name] : [];
}
