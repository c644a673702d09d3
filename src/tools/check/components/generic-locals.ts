import type { Node } from "oxc-parser";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import type { Signature } from "../../../compiler/erb/parse/signature.ts";
import type { MovableSlot } from "../../../compiler/erb/parse/slots.ts";
import { unwrap } from "../../../compiler/syntax/walk.ts";
import type { RenderSite } from "../render-sites.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

/** The type parameters of a list of locals. Each text is empty if the list has none. */
export interface Generics {
  /** As they are declared: `<Row extends object>`. */
  readonly parameters: string;
  /** As arguments: `<Row>`. */
  readonly names: string;
  /** As arguments for a call that cannot infer them: `<any>`. */
  readonly erased: string;
}

export function genericsOf({ skeleton }: ParsedTemplate, { node }: Signature): Generics {
  const list = node.typeParameters;
  if (!list) return { parameters: "", names: "", erased: "" };
  return {
    parameters: skeleton.code.slice(list.start, list.end),
    names: `<${list.params.map(({ name }) => name.name).join(", ")}>`,
    erased: `<${list.params.map(() => "any").join(", ")}>`,
  };
}

/**
 * Gives the start of a generic function around the template's body, and ends that function. Imports,
 * ambient declarations and the types that the list of locals needs are moved out of it.
 */
export function openGenericBody({ edits }: VirtualModule, erb: ParsedTemplate, signature: Signature): string {
  const textOf = ({ start, end }: Node): string => erb.skeleton.code.slice(start, end);
  const needed = new Set<Node>([signature.node]);
  for (const user of needed) {
    const words = new Set(textOf(user).match(/[\p{ID_Continue}$]+/gu));
    for (const node of erb.program.body) {
      const isNamed = "id" in node && node.id?.type === "Identifier" && words.has(node.id.name);
      if (isNamed || node.type === "ImportDeclaration" || ("declare" in node && node.declare))
        needed.add(node);
    }
  }
  needed.delete(signature.node);
  for (const node of needed) {
    edits.wrap(node, "", ";");
    edits.move(node, 0);
  }
  edits.wrapAll("", "\n}");
  return `async function $$body${genericsOf(erb, signature).parameters}() {`;
}

/**
 * Exports the short and the long form of a call as generic functions, whose results spread into `render`. The
 * long form first takes the name of the item, the locals that the engine gives, and what other templates need.
 */
export function declareGenericCalls(
  virtual: VirtualModule,
  { parameters }: Generics,
  { shape, rest, yielded }: { shape: string; rest: string; yielded: string },
): void {
  const item = `$$.Local<${shape}, $$Name> & $$Item`;
  const locals = `$$.Without<${shape}, $$Given> & ${rest} & $$Locals`;
  const options = `{ locals?: ${locals}; object?: ${item}; collection?: $$.CollectionOf<${item}>; [name: string]: unknown }`;
  virtual.declare(
    `export declare function $$call${parameters}(locals: ${shape} & ${rest}, block?: ${yielded}): []`,
  );
  virtual.declare(
    "export declare function $$callWith<$$Name, $$Given, $$Locals, $$Item>(): " +
      `${parameters}(options: ${options}, block?: ${yielded}) => [{ partial: string }]`,
  );
}

/**
 * Passes the locals, the slots and the block to one generic function, so that tsc infers across them.
 * The result is `false`, with nothing changed, for a form of call that does not allow this.
 */
export function emitGenericCall(
  { edits }: VirtualModule,
  { call, options, locals, block }: RenderSite,
  slots: readonly MovableSlot[],
  module: string,
  typeArguments: readonly string[],
): boolean {
  const isLong = options.size > 0;
  const given = call.arguments.slice(isLong ? 0 : 1);
  const [first] = given;
  const literal = locals && unwrap(locals.node);
  const isLiteral = literal?.type === "ObjectExpression";
  if (!first || (isLong ? locals && !isLiteral && slots.length > 0 : !locals && first !== block))
    return false;

  const target = isLiteral ? literal.start + 1 : isLong ? unwrap(first).start + 1 : first.start;
  const callee = isLong ? `$$callWith)<${typeArguments.join(", ")}>()` : "$$call)";
  edits.replace(first.start, first.start, `...(null! as ${module}.${callee}(`);
  if (isLong && !locals && slots.length > 0) {
    edits.replace(target, target, "locals: {");
    edits.wrap({ start: target, end: target }, "}, ");
  } else if (!isLong && !isLiteral) {
    edits.replace(first.start, first.start, "{");
    edits.wrap(first, locals ? "...(" : "}, ", locals && ")}");
  }
  for (const { nameNode, value } of slots) {
    edits.replace(nameNode.end, value.start, nameNode.type === "Literal" ? ": " : "]: ");
    edits.wrap({ start: nameNode.start, end: value.end }, nameNode.type === "Literal" ? "" : "[", ",");
    edits.wrap({ start: value.end, end: value.end }, '"", null!');
    edits.move({ start: nameNode.start, end: value.end }, target);
  }
  edits.wrap(given.at(-1)!, "", ")");
  return true;
}
