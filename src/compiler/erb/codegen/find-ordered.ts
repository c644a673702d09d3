import type { Node } from "oxc-parser";
import { changesIn, ownerOf } from "../../effects/changes.ts";
import { callOf } from "../../effects/effect-finder.ts";
import type { Effects, Stretch } from "../../effects/effects.ts";
import { isFunction, stringValue, unwrap } from "../../syntax/walk.ts";
import { isIterated, nameOf } from "../context/block-use.ts";
import { isStatementList } from "../parse/check-structure.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

// In a stream, a long collection may pause while the template that rendered it goes on. These functions find the
// code that could tell: code that catches its errors, reads its text, or changes what it has yet to read.

type Ordering = Pick<Effects, "ordered" | "blocks" | "inspectsOutput">;

const LOOP = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/;

export function findOrdered(parsed: ParsedTemplate): Ordering {
  const { tree, helpers, skeleton } = parsed;
  const stretchOf = (node: Node): Stretch => [
    skeleton.sourceOffset(node.start),
    skeleton.sourceOffset(node.end),
  ];
  const ordered = new Set<Node>();
  const blocks = new Set<Node>();
  let renders = false;
  let inspectsOutput = false;
  for (const [name, use] of helperUses(parsed)) {
    const helper = helpers.get(name);
    if (helper?.yieldsArguments && !isOwnContent(use))
      inspectsOutput ||= observerOf(use, parsed) !== undefined;
    if (!helper?.renders && !helper?.yieldsArguments) continue;
    renders = true;
    const observer = observerOf(use, parsed);
    const block = tree.enclosing(use, isFunction);
    if (observer) ordered.add(observer);
    else if (block) blocks.add(block);
  }
  const stretches = [...ordered].map(stretchOf);
  const lastChange = renders ? lastChangeIn(parsed) : undefined;
  if (lastChange !== undefined) stretches.push([0, lastChange]);
  return {
    ...(stretches.length > 0 && { ordered: stretches }),
    ...(blocks.size > 0 && { blocks: [...blocks].map(stretchOf) }),
    ...(inspectsOutput && { inspectsOutput }),
  };
}

/** Each free name, or member of `view`, with its call if it has one. */
function helperUses({ references, tree }: ParsedTemplate): [name: string, use: Node][] {
  return references.map((node) => {
    const parent = tree.parentOf(node)!;
    const named = node.name === "view" && parent.type === "MemberExpression" ? parent : node;
    return [nameOf(named) ?? "", callOf(named, tree) ?? named];
  });
}

/** Whether a call of `yield` or `capture` gives a region, or a block that is written in the call. */
function isOwnContent(use: Node): boolean {
  const first = use.type === "CallExpression" ? use.arguments[0] : undefined;
  return first !== undefined && (isFunction(unwrap(first)) || stringValue(first) !== undefined);
}

/** The statement that does more than print what an expression renders, if there is one. */
function observerOf(output: Node, parsed: ParsedTemplate): Node | undefined {
  const { tree } = parsed;
  const statement = tree.enclosing(output, (node) => isStatementList(tree.parentOf(node)));
  const fate = fateOf(output, parsed);
  if (fate === "awaited") return undefined;
  if (fate === "kept") return statement;
  const around = tree.enclosing(output, (node) => node.type === "TryStatement" || isFunction(node));
  if (!around || around.type === "TryStatement") return around;
  // The output of a block is part of that of the call which takes the block.
  const call = tree.parentOf(tree.wrapped(around));
  if (call?.type === "CallExpression" && passesOn(around, call.callee, parsed))
    return observerOf(call, parsed);
  return around;
}

function fateOf(value: Node, parsed: ParsedTemplate): "printed" | "awaited" | "kept" {
  const node = parsed.tree.wrapped(value);
  const parent = parsed.tree.parentOf(node)!;
  switch (parent.type) {
    case "AwaitExpression":
      return "awaited";
    case "ExpressionStatement":
      return "printed";
    case "AssignmentExpression":
      return parsed.skeleton.marks.has(parent.start) ? "printed" : "kept";
    case "ChainExpression":
    case "LogicalExpression":
    case "ConditionalExpression":
      return fateOf(parent, parsed);
    default:
      return "kept";
  }
}

/** Whether a function is a method of an array or of a helper, or a helper that does not store its block. */
function passesOn(block: Node, callee: Node, { tree, references, helpers }: ParsedTemplate): boolean {
  const root = ownerOf(callee);
  const name = nameOf(callee) ?? "";
  const isFree = (references as readonly Node[]).includes(root);
  return isIterated(block, tree) || (isFree && (name === "slot" || helpers.get(name)?.block !== "stored"));
}

/** The offset up to which a change of data may still lie ahead. A function may make its change at any time. */
function lastChangeIn(parsed: ParsedTemplate): number | undefined {
  const { tree, skeleton, source } = parsed;
  let last: number | undefined;
  for (const node of changesIn(tree, (node) => !skeleton.marks.has(node.start))) {
    if (tree.enclosing(node, isFunction)) return source.text.length;
    let whole = node;
    for (let around = tree.parentOf(node); around; around = tree.parentOf(around))
      if (LOOP.test(around.type)) whole = around;
    last = Math.max(last ?? 0, skeleton.sourceOffset(whole.end));
  }
  return last;
}
