import type { Node } from "oxc-parser";
import { nameOf } from "../../../compiler/erb/context/block-use.ts";
import { outcomesOf } from "../../../compiler/erb/context/known-values.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { identifiersOf } from "../../../compiler/syntax/scopes.ts";
import { isFunction, unwrap } from "../../../compiler/syntax/walk.ts";
import { entryOf } from "../../../support/entry-of.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";
import { isInHtmlText } from "./printed-values.ts";
import { NAME_PATH } from "./route-arguments.ts";

const FAULT = "This markup becomes part of a string, so the page shows it escaped.";
const FOR_JOIN = 'Print the list without join, or write safeJoin(list, ", ").';
const FOR_OTHERS = "Print each part in a tag of its own, or write safeJoin([a, b]).";

/** Warns of markup that `+`, a template literal or `join` turns into a string, which is then printed as text. */
export function findStringifiedMarkup(virtual: VirtualModule, erb: ParsedTemplate): void {
  const printers = new Map<Node, Node[]>();
  for (const [statement, { token, value }] of erb.prints) {
    if (!value || token.type === "raw") continue;
    for (const result of outcomesOf(value).flatMap((each) => outcomesOf(constantOf(each, erb) ?? each)))
      if (partsOf(result).length > 0) entryOf(printers, result, () => []).push(statement);
  }
  for (const [result, statements] of printers) {
    const message = `${FAULT} ${/^(?:Call|Chain)/.test(result.type) ? FOR_JOIN : FOR_OTHERS}`;
    const probes = partsOf(result).map((part) => {
      const explain = (text: string) =>
        text.startsWith("Property 'kept' does not exist on type 'Stringified'.") &&
        statements.some((statement) => isInHtmlText(virtual.code, statement))
          ? [virtual.warningAt(part, message)]
          : [];
      const code = erb.skeleton.code.slice(part.start, part.end);
      // A name is written a second time, so that tsc's own messages about it still name it.
      if (NAME_PATH.test(code) && !/^yield\b/.test(code))
        return virtual.probe(`$$.inString(${code}).kept,`, explain);
      // The call cuts an optional chain in two, and the second half must not see `undefined`.
      const end = result.type === "ChainExpression" ? "!)" : ")";
      virtual.edits.wrap(part, "$$.inString(", end + virtual.probe(".kept", explain));
      return "";
    });
    if (probes.some(Boolean)) virtual.edits.wrap(result, `$$.after([${probes.join("")}], `, ")");
  }
}

/** The value of a constant, if nothing else in the template declares its name. */
function constantOf(use: Node, { tree, references }: ParsedTemplate): Node | undefined {
  if (use.type !== "Identifier" || (references as readonly Node[]).includes(use)) return undefined;
  const declares = (pattern: Node): boolean => identifiersOf(pattern).some(({ name }) => name === use.name);
  const [only, other] = tree.nodes.filter((node) =>
    node.type === "VariableDeclarator" ? declares(node.id) : isFunction(node) && node.params.some(declares),
  );
  if (other || only?.type !== "VariableDeclarator" || only.id.type !== "Identifier") return undefined;
  const declaration = tree.parentOf(only);
  const isConstant = declaration?.type === "VariableDeclaration" && declaration.kind === "const";
  return (isConstant && !only.id.typeAnnotation && only.init) || undefined;
}

/** The values that an expression makes one string of. Literals are left out, because they are never markup. */
function partsOf(node: Node): Node[] {
  return operandsOf(node)
    .flatMap(outcomesOf)
    .flatMap((part) => {
      if (operandsOf(part).length > 0) return part.type === "ChainExpression" ? [] : partsOf(part);
      return /^(?:Identifier|(?:Call|Member|Await|Chain)Expression)$/.test(part.type) ? [part] : [];
    });
}

function operandsOf(node: Node): Node[] {
  if (node.type === "BinaryExpression") return node.operator === "+" ? [node.left, node.right] : [];
  if (node.type === "TemplateLiteral") return node.expressions;
  const call = node.type === "ChainExpression" ? node.expression : node;
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return [];
  if (nameOf(call.callee) !== "join") return [];
  const list = unwrap(call.callee.object);
  if (list.type === "ArrayExpression") return list.elements.filter((item) => item !== null);
  return [list];
}
