import type MagicString from "magic-string";
import type { Node, Program } from "oxc-parser";
import { isFunction, suspends, Tree } from "../../compiler/syntax/walk.ts";

/** A module as the body of a function, and the imports that it needs around it. */
export interface Enclosed {
  readonly imports: string;
  /** The code of an object literal that holds the module's exports. */
  readonly exports: string;
}

/** Edits a module so that it can stand in a function. If it cannot, this edits nothing and returns `undefined`. */
export function encloseModule(program: Program, code: MagicString): Enclosed | undefined {
  const tree = new Tree(program);
  const waits = tree.nodes.some((node) => suspends(node) && !tree.enclosing(node, isFunction));
  const statements = program.body as Node[];
  const names = statements.map(exportedBy);
  if (waits || names.includes(undefined)) return undefined;

  let imports = "";
  for (const node of statements) {
    if (node.type === "ImportDeclaration") {
      imports += `${code.slice(node.start, node.end)}\n`;
      code.remove(node.start, node.end);
    } else if (node.type === "ExportDefaultDeclaration" || node.type === "ExportNamedDeclaration") {
      const isAnonymous = node.type === "ExportDefaultDeclaration" && !declaredName(node.declaration);
      code.update(node.start, node.declaration!.start, isAnonymous ? "const $$default = " : "");
      if (isAnonymous) code.appendLeft(node.end, ";");
    }
  }
  return { imports, exports: `{ ${names.flat().join(", ")} }` };
}

/** What a statement exports, as properties. The result is `undefined` unless it exports a declaration. */
function exportedBy(node: Node): string[] | undefined {
  if (node.type === "ExportDefaultDeclaration")
    return [`default: ${declaredName(node.declaration) ?? "$$default"}`];
  if (node.type !== "ExportNamedDeclaration") return node.type === "ExportAllDeclaration" ? undefined : [];
  const { declaration } = node;
  const declared: (Node | null)[] =
    declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  const names = declared.map(declaredName);
  return names.every((name) => name !== undefined) ? names : undefined;
}

function declaredName(node: Node | null): string | undefined {
  const declares = node && /^(?:FunctionDeclaration|ClassDeclaration|VariableDeclarator)$/.test(node.type);
  return declares && "id" in node && node.id?.type === "Identifier" ? node.id.name : undefined;
}
