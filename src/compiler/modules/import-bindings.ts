import type MagicString from "magic-string";
import type { IdentifierReference, ImportDeclaration, ModuleExportName, Node, Program } from "oxc-parser";
import { freeNames } from "../syntax/free-names.ts";
import { Tree } from "../syntax/walk.ts";

export function exportName(node: ModuleExportName): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** Each name that an import declares, with the export that it stands for. A namespace stands for none. */
export function bindingsOf({ specifiers }: ImportDeclaration): [local: string, imported?: string][] {
  return specifiers.map((specifier) => {
    const { name } = specifier.local;
    if (specifier.type === "ImportSpecifier") return [name, exportName(specifier.imported)];
    return specifier.type === "ImportDefaultSpecifier" ? [name, "default"] : [name];
  });
}

/** The code that reads an export of a module, or the whole module if no export is named. */
export function readExport(module: string, name: string | undefined): string {
  if (name === undefined) return module;
  return /^[a-z_$][\w$]*$/i.test(name) ? `${module}.${name}` : `${module}[${JSON.stringify(name)}]`;
}

/** Whether a statement only names imports or exports, and so holds no code. */
function isLinkOnly(node: Node): boolean {
  if (node.type === "ExportNamedDeclaration") return !node.declaration;
  return node.type === "ImportDeclaration" || node.type === "ExportAllDeclaration";
}

/** The tree of a module's code. Its imports are left out, so the names that they declare are free in it. */
export function codeTree(program: Program): Tree {
  return new Tree({ ...program, body: program.body.filter((node) => !isLinkOnly(node)) });
}

/** Makes each use of an imported name read it from its module, so that it sees later changes. */
export function rewriteBindings(tree: Tree, reads: ReadonlyMap<string, string>, code: MagicString): void {
  for (const use of freeNames(tree)) {
    const read = reads.get(use.name);
    if (read !== undefined) code.update(use.start, use.end, inPlaceOf(use, read, tree));
  }
}

function inPlaceOf(use: IdentifierReference, read: string, tree: Tree): string {
  const parent = tree.parentOf(use);
  if (parent?.type === "Property" && parent.shorthand) return `${use.name}: ${read}`;
  const isCalled =
    (parent?.type === "CallExpression" && parent.callee === use) ||
    parent?.type === "TaggedTemplateExpression";
  // An imported function must not get its module as `this`.
  return isCalled ? `(0, ${read})` : read;
}
