import MagicString from "magic-string";
import type { ImportDeclaration, Node, Program } from "oxc-parser";
import type { CommonJsUse } from "../../compiler/modules/common-js.ts";
import { bindingsOf, codeTree, readExport, rewriteBindings } from "../../compiler/modules/import-bindings.ts";
import { keyName, stringValue } from "../../compiler/syntax/walk.ts";

/** How a module of the build names another. */
export interface Link {
  readonly specifier: string;
  /** Whether the module is CommonJS that a compiler made from a module with `export`. */
  readonly isCompiledCommonJs?: boolean;
}

export interface Linker {
  /** `undefined` leaves the name as it is. A module that is not `needed` may be absent. */
  link(specifier: string, needed: boolean): Link | undefined;
  /** The path from the build to the folder of the module's source. It ends in a slash. */
  readonly sourceFolder: string;
}

/** Rewrites each specifier that a module imports, requires or resolves to the path that it has at run time. */
export function linkModule(
  javascript: string,
  program: Program,
  linker: Linker,
  commonJs?: CommonJsUse,
): MagicString {
  const code = new MagicString(javascript);
  const tree = codeTree(program);
  const relink = (request: Node | null | undefined, needed: boolean): Link | undefined => {
    const specifier = stringValue(request ?? undefined);
    const link = specifier === undefined ? undefined : linker.link(specifier, needed);
    if (link) code.update(request!.start, request!.end, JSON.stringify(link.specifier));
    return link;
  };
  // A template may import JSON without an import attribute, but Node requires one.
  const isJson = (link: Link | undefined): boolean => link?.specifier.endsWith(".json") === true;

  const reads = new Map<string, string>();
  for (const node of program.body) {
    if (!("source" in node) || !node.source) continue;
    const link = relink(node.source, true);
    if (isJson(link) && node.attributes.length === 0)
      code.appendLeft(node.source.end, ' with { type: "json" }');
    if (link?.isCompiledCommonJs && node.type === "ImportDeclaration") importExportsObject(node, reads, code);
  }
  if (reads.size > 0) rewriteBindings(tree, reads, code);

  for (const node of tree.nodes) {
    if (node.type === "ImportExpression") {
      const link = relink(node.source, true);
      if (isJson(link) && !node.options) code.appendLeft(node.source.end, ', { with: { type: "json" } }');
      if (link?.isCompiledCommonJs)
        code.appendLeft(node.end, ".then((m) => (m.default?.__esModule ? m.default : m))");
    } else if (
      node.type === "CallExpression" &&
      commonJs?.names.includes("require") &&
      isRequire(node.callee)
    ) {
      relink(node.arguments[0], false);
    } else if (isMetaResolve(node)) {
      const call = tree.parentOf(node);
      if (
        !relink(
          call?.type === "CallExpression" && call.callee === node ? call.arguments[0] : undefined,
          false,
        )
      )
        code.update(node.start, node.end, resolveFrom(linker.sourceFolder));
    }
  }
  return code;
}

/** Node copies the exports of CommonJS once, and takes all of them for the default. Reading the object avoids both. */
function importExportsObject(node: ImportDeclaration, reads: Map<string, string>, code: MagicString): void {
  const [first] = node.specifiers;
  if (!first) return;
  const object = `$$exportsOf_${first.local.name}`;
  for (const [local, imported] of bindingsOf(node)) {
    const isDefault = imported === "default";
    reads.set(
      local,
      isDefault ? `(${object}.__esModule ? ${object}.default : ${object})` : readExport(object, imported),
    );
  }
  code.update(node.start, node.source.start, `import ${object} from `);
}

function isRequire(callee: Node): boolean {
  const named =
    callee.type === "MemberExpression" && keyName(callee.property, callee.computed) === "resolve"
      ? callee.object
      : callee;
  return named.type === "Identifier" && named.name === "require";
}

function isMetaResolve(node: Node): boolean {
  if (node.type !== "MemberExpression" || node.object.type !== "MetaProperty") return false;
  return keyName(node.property, node.computed) === "resolve";
}

/** The code of an `import.meta.resolve` for names that are known only at run time. */
function resolveFrom(folder: string): string {
  return `((name) => import.meta.resolve(/^\\.\\.?(\\/|$)/.test(name) ? ${JSON.stringify(folder)} + name : name))`;
}

/** Gives a module of the build the CommonJS names that its source uses, with the paths of that source. */
export function commonJsPrologue(
  { names, hasExports }: CommonJsUse,
  sourceFile: string,
  isCommonJs: boolean,
): string {
  const lines = [
    isCommonJs ? '"use strict";\nconst $$path = require("node:path");' : 'import $$path from "node:path";',
  ];
  const source = `$$path.resolve(${isCommonJs ? "__dirname" : "import.meta.dirname"}, ${JSON.stringify(sourceFile)})`;
  if (names.some((name) => name.startsWith("__")))
    lines.push(`var __filename = ${source}, __dirname = $$path.dirname(__filename);`);
  if (isCommonJs) return lines.join("\n");
  if (names.includes("require"))
    lines.push(
      'import $$module from "node:module";',
      "const require = $$module.createRequire(import.meta.url);",
    );
  if (hasExports) lines.push("var module = { exports: {} }, exports = module.exports;");
  return lines.join("\n");
}
