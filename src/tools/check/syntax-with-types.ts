import type { Node, StringLiteral } from "oxc-parser";
import { childrenOf } from "../../compiler/syntax/walk.ts";

/** A node and all that is in it, types included, in order. */
export function descendantsOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

/** The path in an import of any kind, if that is relative. */
export function relativeSpecifierOf(node: Node): StringLiteral | undefined {
  const source =
    node.type === "TSExternalModuleReference" ? node.expression : (node as { source?: Node | null }).source;
  const isRelative =
    source?.type === "Literal" && typeof source.value === "string" && /^\.\.?(\/|$)/.test(source.value);
  return isRelative ? (source as StringLiteral) : undefined;
}

/** TypeScript wants forward slashes everywhere. */
export function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}
