import type { Node } from "oxc-parser";
import { childrenOf, keyName, stringValue, unwrap } from "../../syntax/walk.ts";
import { nameOf } from "../context/block-use.ts";
import type { Tag } from "./lexer.ts";

const SERIALIZERS = /^(?:stringify|toFixed|toPrecision)$/;
const KEYWORD = /^(?:true|false|null|-?\d+(?:\.\d+)?|\[\]|\{\})$/;
const RENDERERS = /^\$*(?:render|yield|contentFor|provide|capture|concat)$/;
const ELEMENT_HELPERS = /^(?:tag|contentTag|contentTagFor|divFor)$/;

/** What the expression of an output tag says about its value. */
export function describeExpression(value: Node): Omit<Tag, "next"> {
  const inner = unwrap(value);
  const call = inner.type === "AwaitExpression" ? unwrap(inner.argument) : inner;
  const callee = call.type === "CallExpression" ? unwrap(call.callee) : undefined;
  const method = callee?.type === "MemberExpression" ? nameOf(callee) : undefined;
  const [argument, second] = call.type === "CallExpression" ? call.arguments : [];
  const safeSeparator = second && nameOf(callee!) === "safeJoin" ? stringValue(second) : undefined;
  return {
    join: method === "join" && joinedList(value) ? (argument ? stringValue(argument) : ",") : safeSeparator,
    serializes: SERIALIZERS.test(method ?? ""),
    keywords: keywordsOf(value),
    renders: RENDERERS.test(nameOf(callee ?? call) ?? "") || callsRender(value),
    rendersItems: rendersItems(value),
    buildsElement: buildsElement(value),
  };
}

function keywordsOf(value: Node): string[] {
  const node = unwrap(value);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(keywordsOf);
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(keywordsOf);
  const text = stringValue(node) ?? "";
  return KEYWORD.test(text) ? [text] : [];
}

function callsRender(node: Node): boolean {
  return (
    (node.type === "CallExpression" && nameOf(node.callee) === "render") || childrenOf(node).some(callsRender)
  );
}

function rendersItems(node: Node): boolean {
  if (node.type !== "CallExpression" || nameOf(node.callee) !== "render")
    return childrenOf(node).some(rendersItems);
  const [subject] = node.arguments;
  if (subject?.type !== "ObjectExpression") return stringValue(subject) === undefined;
  const keys = subject.properties.map((each) => each.type === "Property" && keyName(each.key, each.computed));
  return keys.includes("collection") && !keys.includes("spacerTemplate");
}

function buildsElement(node: Node): boolean {
  if (node.type === "CallExpression") {
    const { callee } = node;
    const isTag = callee.type === "MemberExpression" && nameOf(callee.object) === "tag";
    if (isTag || ELEMENT_HELPERS.test(nameOf(callee) ?? "")) return true;
  }
  return childrenOf(node).some(buildsElement);
}

/** In `list.join(separator)`, the range of the call of `join`, from its name on. */
export function joinedList(value: Node): { readonly start: number; readonly end: number } | undefined {
  const call = unwrap(value);
  if (call.type !== "CallExpression" || call.arguments.length > 1 || call.optional) return undefined;
  const { callee } = call;
  const isMethod = callee.type === "MemberExpression" && !callee.computed && nameOf(callee) === "join";
  return isMethod ? { start: callee.property.start, end: call.end } : undefined;
}

/** The argument that a call of `concat` or `safeJoin` prints as it is written, if that is a string literal. */
export function literalArgumentOf(node: Node): Node | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return undefined;
  const argument = node.arguments[["concat", "safeJoin"].indexOf(node.callee.name)];
  return argument && stringValue(argument) !== undefined ? argument : undefined;
}

/** Every text that an expression can have, if it is a string literal or a choice between such literals. */
export function literalsOf(value: Node): string[] | undefined {
  const node = unwrap(value);
  if (node.type !== "ConditionalExpression") {
    const text = node.type === "Literal" && node.value === null ? "" : stringValue(node);
    return text === undefined ? undefined : [text];
  }
  const [a, b] = [literalsOf(node.consequent), literalsOf(node.alternate)];
  return a && b && [...a, ...b];
}
