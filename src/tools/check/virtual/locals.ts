import type { Node } from "oxc-parser";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import type { DeclaredLocal, Signature } from "../../../compiler/erb/parse/signature.ts";
import { isAssigned } from "../../../compiler/syntax/free-names.ts";
import { annotationOf } from "../template-code.ts";
import type { VirtualModule } from "./virtual-module.ts";

/**
 * Emits the list of locals as the parameter list of a function. The template's variables get their types
 * from its result. `$$shape`, which other modules import, gets its type from its parameters.
 */
export function emitLocals(virtual: VirtualModule, erb: ParsedTemplate, { node, locals }: Signature): void {
  const { edits } = virtual;
  for (const local of locals) {
    const { name, rest, node: parameter } = local;
    const type = annotationOf(parameter) ? undefined : openTypeOf(local);
    const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    if (rest && type) edits.replace(parameter.start, parameter.end, `${name}: ${type}`);
    else if (rest) edits.replace(parameter.start, parameter.start + "...".length, "");
    else if (type) edits.wrap(target, "", `: ${type}`);
  }

  const variables = locals
    .filter(({ name }) => !isRedeclared(name, erb, node))
    .map(({ name }) => {
      const changes = erb.references.some((use) => use.name === name && isAssigned(use, erb.tree));
      return `${changes ? "let" : "const"} ${name} = $$.returnOf($$locals).${name};`;
    });
  const names = locals.map(({ name }) => name).join(", ");
  edits.replace(node.body!.start, node.end, `{ return { ${names} }; }${variables.join("")}`);

  const members = locals.flatMap(({ name, required, rest }, at) =>
    rest ? [] : [`${name}${required ? "" : "?"}: Parameters<typeof $$locals>[${at}]`],
  );
  virtual.declare(`export declare const $$shape: { ${members.join("; ")} }`);
}

/**
 * A wider type for a local whose default is empty, since such a default does not show what else it may
 * hold.
 */
export function openTypeOf({ rest, defaultValue: value }: DeclaredLocal): string | undefined {
  if (rest || (value?.type === "ObjectExpression" && value.properties.length === 0))
    return "Record<string, any>";
  if (value?.type === "ArrayExpression" && value.elements.length === 0) return "readonly any[]";
  const isNull = value?.type === "Literal" && value.raw === "null";
  return isNull || (value?.type === "Identifier" && value.name === "undefined") ? "any" : undefined;
}

/** The body has a scope of its own at run time, so a variable there may have the name of a local. */
function isRedeclared(name: string, { tree, references }: ParsedTemplate, signature: Node): boolean {
  if (references.some((use) => use.name === name)) return false;
  return tree.nodes.some(
    (node) => node.type === "Identifier" && node.name === name && node.start >= signature.end,
  );
}
