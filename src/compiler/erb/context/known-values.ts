import type { Node } from "oxc-parser";
import { stringValue, unwrap } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { nameOf } from "./block-use.ts";

/** What the source of an output tag tells about its value. */
export interface KnownValue {
  /** The string literals that it may be. */
  readonly literals: readonly string[];
  /** Whether it is always a literal, or nothing. */
  readonly isLiteral: boolean;
  /** Whether it is always a call of `raw`, or nothing. */
  readonly isRaw: boolean;
  /** Whether it is a call of `JSON.stringify`. */
  readonly isJson: boolean;
}

export function knownValueOf(value: Node, { references }: ParsedTemplate): KnownValue {
  const isFree = (node: Node, name: string): boolean =>
    node.type === "Identifier" && node.name === name && (references as readonly Node[]).includes(node);
  const callsRaw = (node: Node): boolean => node.type === "CallExpression" && isFree(node.callee, "raw");
  const callsStringify = (node: Node): boolean =>
    node.type === "CallExpression" &&
    node.callee.type === "MemberExpression" &&
    nameOf(node.callee) === "stringify" &&
    isFree(node.callee.object, "JSON");

  const outcomes = outcomesOf(value).filter((node) => !isNothing(node));
  const literals = outcomes.flatMap((node) => stringValue(node) ?? []);
  const all = (holds: (node: Node) => boolean): boolean => outcomes.length > 0 && outcomes.every(holds);
  return {
    literals,
    isLiteral: literals.length > 0 && literals.length === outcomes.length,
    isRaw: all(callsRaw),
    isJson: all(callsStringify),
  };
}

/** The expressions whose value an expression may have. The left side of `&&` can only give a falsy one. */
export function outcomesOf(node: Node): Node[] {
  const inner = unwrap(node);
  if (inner.type === "ConditionalExpression") return [inner.consequent, inner.alternate].flatMap(outcomesOf);
  if (inner.type !== "LogicalExpression") return [inner];
  return (inner.operator === "&&" ? [inner.right] : [inner.left, inner.right]).flatMap(outcomesOf);
}

function isNothing(node: Node): boolean {
  if (node.type === "Identifier") return node.name === "undefined";
  return stringValue(node) === "" || (node.type === "Literal" && node.raw === "null");
}
