import type { Node } from "oxc-parser";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import type { DeclaredLocal, Signature } from "../../../compiler/erb/parse/signature.ts";
import { isAssigned } from "../../../compiler/syntax/free-names.ts";
import { declares } from "../components/component-names.ts";
import { declareGenericCalls, genericsOf, openGenericBody } from "../components/generic-locals.ts";
import { annotationOf } from "../template-code.ts";
import type { VirtualModule } from "./virtual-module.ts";

/**
 * Emits the list of locals as the parameter list of a function. The template's variables get their types
 * from its result. `$$shape`, which other modules import, gets its type from its parameters.
 */
export function emitLocals(virtual: VirtualModule, erb: ParsedTemplate, signature: Signature): void {
  const { edits } = virtual;
  const { node, locals, block } = signature;
  const generics = genericsOf(erb, signature);
  const result = `$$.returnOf($$locals${generics.names})`;
  if (block) edits.replace(block.node.start, block.node.start + "yield".length, "$$yield");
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
      return `${changes ? "let" : "const"} ${name} = ${result}.${name};`;
    });
  if (block) variables.push(`const $$yield = ${result}.$$yield;`);
  const names = [...locals.map(({ name }) => name), ...(block ? ["$$yield"] : [])].join(", ");
  const body = generics.names && openGenericBody(virtual, erb, signature);
  edits.replace(node.body!.start, node.end, `{ return { ${names} }; }${body}${variables.join("")}`);

  const { shape, rest, yielded } = exportedTypes(virtual, erb, signature, generics.erased);
  virtual.declare(`export declare const $$shape: ${shape}, $$rest: ${rest}, $$block: ${yielded}`);
  if (!generics.names) return;
  const generic = exportedTypes(virtual, erb, signature, generics.names);
  declareGenericCalls(virtual, generics, generic);
}

/** The types of the named locals, of the others and of the block, with these type arguments. */
function exportedTypes(
  virtual: VirtualModule,
  erb: ParsedTemplate,
  { node, locals, block }: Signature,
  typeArguments: string,
): { shape: string; rest: string; yielded: string } {
  const typeOf = (local: DeclaredLocal): string =>
    `Parameters<typeof $$locals${typeArguments}>[${(node.params as Node[]).indexOf(local.node)}]`;
  const members = locals.flatMap((local) =>
    local.rest ? [] : [`${local.name}${local.required ? "" : "?"}: ${typeOf(local)}`],
  );
  const rest = locals.find((local) => local.rest);
  return {
    shape: `{ ${members.join("; ")} }`,
    rest: !rest ? "unknown" : takesAttributes(erb, virtual) ? `NonNullable<${typeOf(rest)}>` : "$$.Open",
    yielded: block && annotationOf(block.node) ? typeOf(block) : "$$.AnySlot",
  };
}

/** Whether the rest parameter is typed as `Attributes`. With any other type, a call may pass any local. */
export function takesAttributes(erb: ParsedTemplate, { globalTypes }: VirtualModule): boolean {
  const rest = erb.signature?.locals.find((local) => local.rest);
  const type = rest && annotationOf(rest.node);
  if (!type || declares(erb, "Attributes", "fastify-action-view")) return false;
  if (globalTypes.has("Attributes") && !declares(erb, "Attributes")) return false;
  return /\bAttributes\b/.test(erb.skeleton.code.slice(type.start, type.end));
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
