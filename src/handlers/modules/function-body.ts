import MagicString from "magic-string";
import type {
  EcmaScriptModule,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  Node,
  ParseResult,
  StaticExport,
} from "oxc-parser";
import { bindingsOf, codeTree, exportName, readExport, rewriteBindings } from "./import-bindings.ts";
import type { ModuleExports } from "./module-handler.ts";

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

/** Rewrites a JavaScript module as the body of an async function. */
export function functionBody(javascript: string, parsed: ParseResult): MagicString {
  const { module } = parsed;
  const body = new BodyWriter(new MagicString(javascript));
  const { code, reads } = body;
  // The parser builds the syntax tree when it is first read. Most templates are spared that cost.
  if (onlyExportsDeclarations(javascript, module)) {
    for (const statement of module.staticExports) body.exportDeclaration(statement);
  } else {
    const { program } = parsed;
    if (program.hashbang) code.remove(program.hashbang.start, program.hashbang.end);
    for (const node of program.body) body.statement(node);
    if (reads.size > 0) rewriteBindings(codeTree(program), reads, code);
  }
  for (const { start, end } of module.importMetas) code.update(start, end, `${HOST}.meta`);
  for (const { start } of module.dynamicImports) code.appendRight(start, `${HOST}.`);
  return code.prepend(body.prologue());
}

/** Whether the parser's summary of a module tells all. It leaves out a statement such as `export {}`. */
function onlyExportsDeclarations(javascript: string, { staticExports }: EcmaScriptModule): boolean {
  const declares = ({ start, entries }: StaticExport): boolean =>
    entries.every(({ localName }) => String(localName.kind) === "Name") &&
    /^export (default )?$/.test(javascript.slice(start, entries[0]?.start));
  const statements = javascript.match(/^#!|\b(?:import|export)[\s{*"]/g) ?? [];
  return statements.length === staticExports.length && staticExports.every(declares);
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

  exportDeclaration({ start, entries }: StaticExport): void {
    this.code.remove(start, entries[0]!.start);
    for (const { exportName, localName } of entries)
      this.exports.push([exportName.name ?? "default", localName.name!]);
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
  if (node?.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => boundNames(id));
  const declares = node?.type === "FunctionDeclaration" || node?.type === "ClassDeclaration";
  return declares && node.id ? [node.id.name] : [];
}

function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return (pattern.properties as Node[]).flatMap(boundNames);
    case "ArrayPattern":
      return (pattern.elements as (Node | null)[]).flatMap(boundNames);
    case "Property":
      return boundNames(pattern.value);
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    default:
      return [];
  }
}
