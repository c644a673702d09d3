import type { CallExpression, Node } from "oxc-parser";
import { callOf } from "../../effects/effect-finder.ts";
import { childrenOf, isFunction, keyName, stringValue, type Tree, unwrap } from "../../syntax/walk.ts";
import type { ParsedTemplate, Print } from "../parse/parse.ts";
import { OUTPUT_MARK } from "../parse/skeleton.ts";

/** What becomes of a function, at the place where it is written or named. */
export type BlockUse =
  /** It is called there, and writes in place: once, any number of times, or once to an output of its own. */
  | { readonly how: "called" | "repeated" | "cached" }
  /** Its output is taken. If `printed`, the tag around it prints that. */
  | { readonly how: "captured"; readonly printed: boolean }
  | { readonly how: "script"; readonly type: string };

const OUTPUT_NAME = OUTPUT_MARK.slice(0, -1);
const ITERATORS = /^(?:forEach|map|flatMap|filter|reduce|some|every|from|each|times|then|catch|finally)$/;
const CACHES = /^cache(?:If|Unless)?$/;
const REGION_WRITERS = /^(?:contentFor|provide)$/;

/** The name by which a function is called, or that a callee or a reference has. */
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

export function useOf(node: Node, tree: Tree, prints: ReadonlyMap<Node, Print>): BlockUse {
  const argument = tree.wrapped(node);
  const call = tree.parentOf(argument);
  if (call?.type === "MemberExpression" && /^(?:call|apply)$/.test(nameOf(call) ?? ""))
    return { how: "called" };
  if (call?.type !== "CallExpression") return { how: "captured", printed: false };
  if (call.callee === argument) return { how: "called" };

  const helper = nameOf(call.callee) ?? "";
  if (helper === "javascriptTag") return { how: "script", type: typeOption(call) };
  if (call.callee.type === "MemberExpression" && ITERATORS.test(helper)) return { how: "repeated" };
  const statement = statementOf(call, tree);
  if (!statement || REGION_WRITERS.test(helper)) return { how: "captured", printed: false };
  // With its result thrown away, a call can only be there for what its block writes in place.
  if (!prints.has(statement)) return { how: "repeated" };
  return CACHES.test(helper) && printsIn(node, prints)
    ? { how: "cached" }
    : { how: "captured", printed: true };
}

/** How the block that an output tag's call is given writes in place, if it does. */
export function inPlaceUse(
  statement: Node,
  { tree, prints }: ParsedTemplate,
): "repeated" | "cached" | undefined {
  let call: Node | undefined = prints.get(statement)?.value;
  while (call) {
    call = unwrap(call.type === "AwaitExpression" ? call.argument : call);
    const block: Node | undefined = call.type === "CallExpression" ? call.arguments.at(-1) : undefined;
    if (block && isFunction(block)) {
      const { how } = useOf(block, tree, prints);
      return (how === "repeated" || how === "cached") && printsIn(block, prints) ? how : undefined;
    }
    call = block;
  }
  return undefined;
}

/** Whether a helper's name is called in a way that prints a value in place, escaped as for text. */
export function printsAsText(name: Node & { name: string }, { tree, prints }: ParsedTemplate): boolean {
  const call = callOf(name, tree);
  if (!call || !CACHES.test(name.name)) return call !== undefined && name.name === "concat";
  return call.arguments.some((each) => isFunction(each) && !printsIn(each, prints));
}

function printsIn(node: Node, prints: ReadonlyMap<Node, Print>): boolean {
  return prints.has(node) || childrenOf(node).some((child) => printsIn(child, prints));
}

/** The statement or the output tag that a call is all of. */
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
