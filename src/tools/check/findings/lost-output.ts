import type { CallExpression, ExpressionStatement, Node } from "oxc-parser";
import { MUTATORS } from "../../../compiler/effects/known-functions.ts";
import { nameOf } from "../../../compiler/erb/context/block-use.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { isFunction, unwrap } from "../../../compiler/syntax/walk.ts";
import { HELPER_DECLARATIONS } from "../../../helpers/index.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

const ADVICE = "Write <%= … %> to print it";

/** The functions that are called for their effect. */
const FOR_EFFECT =
  /^(?:contentFor|provide|concat|slot|cache(?:If|Unless)?|resetCycle|forEach|log|assert.*|turbo(?:Exempts|Page|Refreshes)\w*(?<!Tag))$/;

/** The expressions that only give a value, so a statement that is one of them does nothing. */
const PLAIN_VALUE = /^(?:Identifier|MemberExpression|TemplateLiteral|Literal|BinaryExpression)$/;

/** Warns of markup and plain values that stand in a tag without `=`. */
export function findLostOutput(virtual: VirtualModule, erb: ParsedTemplate): void {
  for (const statement of erb.tree.nodes) {
    if (statement.type !== "ExpressionStatement" || erb.prints.has(statement)) continue;
    if (statement.directive?.startsWith("use ")) continue;
    if (looksLikeEjs(statement, erb)) {
      const message = `<%- %> runs code and prints nothing, unlike in EJS. ${ADVICE}, or <% … %> to run it only.`;
      virtual.problems.push(virtual.warningAt(statement, message));
      continue;
    }
    for (const value of droppedBy(statement.expression)) {
      if (value.type === "CallExpression") probeCall(virtual, value, erb);
      else if (isPlainValue(value, erb))
        virtual.problems.push(virtual.warningAt(value, `This value is not printed. ${ADVICE}.`));
    }
  }
}

/** The expressions whose values are thrown away with that of this one. */
function droppedBy(node: Node): Node[] {
  const value = unwrap(node);
  switch (value.type) {
    case "AwaitExpression":
      return droppedBy(value.argument).filter(({ type }) => type === "CallExpression");
    case "ChainExpression":
      return droppedBy(value.expression);
    case "LogicalExpression":
      return droppedBy(value.right);
    case "ConditionalExpression":
      return [value.consequent, value.alternate].flatMap(droppedBy);
    case "CallExpression": {
      const block = nameOf(value.callee) === "forEach" ? value.arguments[0] : undefined;
      const body = block && isFunction(block) && block.body?.type !== "BlockStatement" && block.body;
      return body ? droppedBy(body) : [value];
    }
    default:
      return [value];
  }
}

function isPlainValue(value: Node, { skeleton }: ParsedTemplate): boolean {
  const isNothing = /^(?:null|undefined|false|0|""|'')$/.test(skeleton.code.slice(value.start, value.end));
  return PLAIN_VALUE.test(value.type) && !isNothing;
}

/** Whether a call stands alone in `<%- %>`, which prints in EJS. */
function looksLikeEjs(statement: ExpressionStatement, { source, skeleton, tokens }: ParsedTemplate): boolean {
  const offset = skeleton.sourceOffset(statement.start);
  const tag = tokens.findLast((token) => token.type === "code" && token.start <= offset);
  if (tag?.type !== "code" || !source.text.startsWith("<%-", tag.open)) return false;
  const code = skeleton.code.slice(statement.start, statement.end).trim();
  const call = unwrap(
    statement.expression.type === "AwaitExpression" ? statement.expression.argument : statement.expression,
  );
  const name = call.type === "CallExpression" ? (nameOf(call.callee) ?? "") : undefined;
  if (code !== tag.code.trim() || name === undefined) return false;
  return !FOR_EFFECT.test(name) && !MUTATORS.has(name);
}

function probeCall(virtual: VirtualModule, call: CallExpression, erb: ParsedTemplate): void {
  const name = nameOf(call.callee) ?? "This call";
  if (HELPER_DECLARATIONS.get(name)?.block === "inPlace" || mayNarrow(call, erb)) return;
  const message = `${name} returns its output, and this tag does not print it. ${ADVICE}, or void before the call to drop it.`;
  const explain = (text: string) =>
    text.startsWith("Property 'dropped' does not exist on type 'Lost'.")
      ? [virtual.warningAt(call, message)]
      : [];
  virtual.edits.wrap(call, "$$.drop(", `)${virtual.probe(".dropped", explain)}`);
}

/** A call of an assertion, or of a function that never returns, narrows types only as a whole statement. */
function mayNarrow({ callee }: CallExpression, { references, tree }: ParsedTemplate): boolean {
  let root = unwrap(callee);
  if (root.type === "MemberExpression" && /^(?:map|flatMap)$/.test(nameOf(root) ?? "")) return false;
  while (root.type === "MemberExpression") root = unwrap(root.object);
  if (root.type !== "Identifier") return false;
  const { name } = root;
  if ((references as readonly Node[]).includes(root))
    return root !== callee && (Object.hasOwn(globalThis, name) || /^assert/.test(nameOf(callee) ?? ""));
  // Only a name with a written type can narrow. A form builder is a parameter without one.
  return !tree.nodes.some((node) => {
    if (node.type === "VariableDeclarator") return isUntyped(node.id, name);
    return isFunction(node) && node.params.some((parameter) => isUntyped(parameter, name));
  });
}

function isUntyped(binding: Node, name: string): boolean {
  return binding.type === "Identifier" && binding.name === name && !binding.typeAnnotation;
}
