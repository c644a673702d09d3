import type { CallExpression, Node } from "oxc-parser";
import { callOf } from "../../effects/effect-finder.ts";
import { childrenOf, isFunction, keyName, stringValue, type Tree, unwrap } from "../../syntax/walk.ts";
import type { ParsedTemplate, Print } from "../parse/parse.ts";
import { OUTPUT_MARK } from "../parse/skeleton.ts";

/** How a function that prints is used, at the point where it is defined or referred to. */
export type BlockUse =
  /** The function prints right there: once, any number of times, or once through a separate buffer. */
  | { readonly how: "called" | "repeated" | "cached" }
  /** A helper captures the function's output. If `printed`, the enclosing tag prints the helper's result. */
  | { readonly how: "captured"; readonly printed: boolean }
  /** The output is the content of a script element with this `type` attribute. */
  | { readonly how: "script"; readonly type: string };

const OUTPUT_NAME = OUTPUT_MARK.slice(0, -1);
const ITERATORS = /^(?:forEach|map|flatMap|filter|reduce|some|every|from|each|times|then|catch|finally)$/;

/** The name of an identifier, or the property name of a member expression. */
export function nameOf(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === "Identifier") return inner.name;
  return inner.type === "MemberExpression" ? keyName(inner.property, inner.computed) : undefined;
}

/** The variable or the property that holds a function. */
export function holderOf(node: Node, tree: Tree): Node | undefined {
  if (node.type === "FunctionDeclaration") return node.id ?? undefined;
  const parent = tree.parentOf(tree.wrapped(node));
  if (parent?.type === "VariableDeclarator") return parent.id;
  if (parent?.type === "AssignmentExpression" && nameOf(parent.left) !== OUTPUT_NAME) return parent.left;
  return parent?.type === "Property" || parent?.type === "MethodDefinition" ? parent.key : undefined;
}

export function blockUseOf(node: Node, { tree, prints, helpers }: ParsedTemplate): BlockUse {
  const argument = tree.wrapped(node);
  const call = tree.parentOf(argument);
  if (call?.type === "MemberExpression" && /^(?:call|apply)$/.test(nameOf(call) ?? ""))
    return { how: "called" };
  if (call?.type !== "CallExpression") return { how: "captured", printed: false };
  if (call.callee === argument) return { how: "called" };

  const name = nameOf(call.callee) ?? "";
  const block = helpers.get(name)?.block;
  if (block === "script") return { how: "script", type: typeOption(call) };
  if (isIterated(node, tree)) return { how: "repeated" };
  const statement = statementOf(call, tree);
  if (!statement || block === "stored") return { how: "captured", printed: false };
  // The result of the call is discarded, so the block must be meant to print in place.
  if (!prints.has(statement)) return { how: "repeated" };
  return block === "inPlace" && printsIn(node, prints)
    ? { how: "cached" }
    : { how: "captured", printed: true };
}

/** Whether a function is given to a method such as `forEach`. */
export function isIterated(node: Node, tree: Tree): boolean {
  const call = tree.parentOf(tree.wrapped(node));
  if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  return ITERATORS.test(nameOf(call.callee) ?? "");
}

/** If an output tag holds a call whose block prints in place, tells how that block is used. */
export function inPlaceUse(statement: Node, parsed: ParsedTemplate): "repeated" | "cached" | undefined {
  const { prints } = parsed;
  let call: Node | undefined = prints.get(statement)?.value;
  while (call) {
    call = unwrap(call.type === "AwaitExpression" ? call.argument : call);
    const block: Node | undefined = call.type === "CallExpression" ? call.arguments.at(-1) : undefined;
    if (block && isFunction(block)) {
      const { how } = blockUseOf(block, parsed);
      return (how === "repeated" || how === "cached") && printsIn(block, prints) ? how : undefined;
    }
    call = block;
  }
  return undefined;
}

/** Whether this call of a helper prints a value in place, escaped as text: its argument, or its block's result. */
export function printsAsText(
  name: Node & { name: string },
  { tree, prints, helpers }: ParsedTemplate,
): boolean {
  const helper = helpers.get(name.name);
  const call = helper && callOf(name, tree);
  if (!call) return false;
  if (helper.block !== "inPlace") return helper.printsArgument === true;
  return call.arguments.some((each) => isFunction(each) && !printsIn(each, prints));
}

function printsIn(node: Node, prints: ReadonlyMap<Node, Print>): boolean {
  return prints.has(node) || childrenOf(node).some((child) => printsIn(child, prints));
}

/** The statement or the output tag that consists of this call alone. */
function statementOf(call: Node, tree: Tree): Node | undefined {
  const parent = tree.parentOf(tree.wrapped(call));
  if (parent?.type === "ExpressionStatement") return parent;
  const isOutput = parent?.type === "AssignmentExpression" && nameOf(parent.left) === OUTPUT_NAME;
  return parent && (isOutput || parent.type === "AwaitExpression" || parent.type === "ChainExpression")
    ? statementOf(parent, tree)
    : undefined;
}

function typeOption(call: CallExpression): string {
  const properties = call.arguments.flatMap((each) =>
    each.type === "ObjectExpression" ? each.properties : [],
  );
  const type = properties.find(
    (each) => each.type === "Property" && keyName(each.key, each.computed) === "type",
  );
  return (type?.type === "Property" && stringValue(type.value)) || "";
}
