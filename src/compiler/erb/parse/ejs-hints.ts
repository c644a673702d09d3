import type { CallExpression, Node } from "oxc-parser";
import { INCLUDE_ADVICE } from "../../../errors/foreign-names.ts";

const DASH_TAG = "<%- %> runs code and prints nothing, unlike in EJS.";

/** The `include a/b` of EJS 2, which has no parentheses. */
const OLD_INCLUDE = /^\s*include\s+(?:["'][^"']+["']|[\w./-]*\w[\w./-]*)\s*$/;

const PURE_FUNCTIONS = /^(?:String|Number|encodeURI|encodeURIComponent|raw)$/;

/** The methods of strings, numbers and dates that no other object is likely to have for an effect. */
const PURE_METHODS =
  /^(?:to(?:Locale)?(?:(?:Upper|Lower)Case|(?:Date|Time|ISO|UTC)?String)|toFixed|toJSON|trim(?:Start|End)?|pad(?:Start|End)|slice|substring|substr)$/;

/** The advice for a tag whose syntax only EJS has. */
export function explainEjsTag(code: string): string | undefined {
  if (/^_\s|\s_$/.test(code))
    return "<%_ and _%> are EJS. Write <% and %>: a tag alone on its line leaves no line behind.";
  return OLD_INCLUDE.test(code) ? `include is EJS. ${INCLUDE_ADVICE}` : undefined;
}

/** The advice for an expression in `<%- %>`, if it can only be meant as output. */
export function explainDashTag(node: Node): string | undefined {
  const called = calleeOf(node);
  if (called === "include") return `${DASH_TAG} ${INCLUDE_ADVICE} Only <%= %> prints.`;
  if (node.type === "Identifier" && node.name === "body")
    return `${DASH_TAG} To print the page in a layout, write <%= yield %>. Only <%= %> prints.`;
  if (called !== "render" && called !== "yield" && !isRead(node) && !hasNoEffect(node)) return undefined;
  if (node.type === "CallExpression" && isJsonStringify(node))
    return `${DASH_TAG} In a script, write <%= data %>, which prints the value as JSON. Elsewhere, write <%= %> around this.`;
  return (
    `${DASH_TAG} To print this, write <%= %>: partials ` +
    "and helpers are not escaped twice. For trusted markup in a string, write <%= raw(text) %>."
  );
}

function calleeOf(node: Node): string | undefined {
  if (node.type === "AwaitExpression") return calleeOf(node.argument);
  return node.type === "CallExpression" && node.callee.type === "Identifier" ? node.callee.name : undefined;
}

/** A property is read for its value, even from the result of a call. */
function isRead(node: Node): boolean {
  return node.type === "MemberExpression";
}

function hasNoEffect(node: Node | null): boolean {
  switch (node?.type) {
    case "Identifier":
    case "Literal":
      return true;
    case "MemberExpression":
      return hasNoEffect(node.object) && hasNoEffect(node.property);
    case "TemplateLiteral":
      return node.expressions.every(hasNoEffect);
    case "ArrayExpression":
      return node.elements.every(hasNoEffect);
    case "ObjectExpression":
      return node.properties.every(hasNoEffect);
    case "Property":
      return hasNoEffect(node.key) && hasNoEffect(node.value);
    case "BinaryExpression":
    case "LogicalExpression":
      return hasNoEffect(node.left) && hasNoEffect(node.right);
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate].every(hasNoEffect);
    case "UnaryExpression":
    case "SpreadElement":
      return !("operator" in node && /delete|void/.test(node.operator)) && hasNoEffect(node.argument);
    case "ChainExpression":
    case "ParenthesizedExpression":
    case "TSNonNullExpression":
    case "TSAsExpression":
      return hasNoEffect(node.expression);
    case "CallExpression":
      return isPure(node) && node.arguments.every(hasNoEffect);
    default:
      return false;
  }
}

function isPure(call: CallExpression): boolean {
  const { callee } = call;
  if (callee.type === "Identifier") return PURE_FUNCTIONS.test(callee.name);
  if (callee.type !== "MemberExpression" || callee.computed || !hasNoEffect(callee.object)) return false;
  const method = (callee.property as { name: string }).name;
  // An app's own objects may have a `join` or a `replace`, but not with such arguments.
  const [first, second] = call.arguments;
  const text = first?.type === "Literal" ? first.value : undefined;
  if (method === "join") return typeof text === "string" && /^(?:\W|<[^<>]*>)*$/.test(text);
  if (method === "replace" || method === "replaceAll")
    return first?.type === "Literal" && "regex" in first && second?.type === "Literal";
  return PURE_METHODS.test(method) || isJsonStringify(call);
}

function isJsonStringify({ callee }: CallExpression): boolean {
  if (callee.type !== "MemberExpression") return false;
  const names = [callee.object, callee.property].map((node) => (node.type === "Identifier" ? node.name : ""));
  return names.join(".") === "JSON.stringify";
}
