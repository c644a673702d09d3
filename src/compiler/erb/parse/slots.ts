import type { CallExpression, IdentifierReference, Node } from "oxc-parser";
import { callOf } from "../../effects/effect-finder.ts";
import { freeNames, isAssigned } from "../../syntax/free-names.ts";
import { type AnyFunction, isFunction, keyName, stringValue, suspends, Tree } from "../../syntax/walk.ts";

/** A call of `slot` that stands directly in the block of a `render`, and so passes a local. */
export interface MovableSlot {
  readonly call: CallExpression;
  readonly name: string;
  readonly nameNode: Node;
  readonly value: Node;
}

/** The calls of `slot` in a template. The app's data or helpers may still give the name another meaning. */
export interface Slots {
  /** By the block that they stand in. Inner blocks come first. */
  readonly movable: ReadonlyMap<Node, readonly MovableSlot[]>;
  /** The message for each call that cannot be moved. */
  readonly refused: ReadonlyMap<CallExpression, string>;
}

interface Code {
  readonly tree: Tree;
  readonly references: readonly IdentifierReference[];
  readonly prints: ReadonlyMap<Node, { readonly value?: Node | undefined }>;
}

export const NO_SLOTS: Slots = { movable: new Map(), refused: new Map() };

export function findSlots(code: Code): Slots {
  const { tree, references } = code;
  const uses = references.filter(({ name }) => name === "slot");
  if (uses.length === 0 || uses.some((use) => isAssigned(use, tree))) return NO_SLOTS;
  const movable = new Map<Node, MovableSlot[]>();
  const refused = new Map<CallExpression, string>();
  for (const call of uses.flatMap((use) => callOf(use, tree) ?? [])) {
    if (call.optional) continue;
    const block = blockAround(call, code);
    const earlier = (block && movable.get(block)) ?? [];
    const slot = block
      ? readSlot(call, block, earlier, code)
      : "it must stand directly in the block of a render, outside any loop or condition";
    if (typeof slot === "string") refused.set(call, refusal(call, slot));
    else movable.set(block!, [...earlier, slot]);
  }
  return { movable: new Map([...movable].sort(([a], [b]) => a.end - b.end)), refused };
}

/** The block of a `render`, if the call is one of its own statements. */
function blockAround(call: CallExpression, code: Code): AnyFunction | undefined {
  const { tree, prints } = code;
  const block = tree.enclosing(call, isFunction);
  if (!block || !isBlockOfRender(block, code)) return undefined;
  if (block.body === call) return block;
  const statement = tree.enclosing(call, ({ type }) => type === "ExpressionStatement");
  if (statement?.type !== "ExpressionStatement" || tree.parentOf(statement) !== block.body) return undefined;
  return (prints.get(statement)?.value ?? statement.expression) === call ? block : undefined;
}

function isBlockOfRender(block: AnyFunction, { tree, references }: Code): boolean {
  const call = tree.parentOf(block);
  if (call?.type !== "CallExpression" || call.arguments.length < 2 || call.arguments.at(-1) !== block)
    return false;
  const isFree = (node: Node, name: string): boolean =>
    references.some((use) => use === node && use.name === name);
  const { callee } = call;
  if (callee.type !== "MemberExpression") return isFree(callee, "render");
  return isFree(callee.object, "view") && keyName(callee.property, callee.computed) === "render";
}

/** The slot, or the reason why it cannot leave its block. */
function readSlot(
  call: CallExpression,
  block: AnyFunction,
  earlier: readonly MovableSlot[],
  { tree }: Code,
): MovableSlot | string {
  const [nameNode, value, ...others] = call.arguments;
  const name = stringValue(nameNode);
  if (!nameNode || name === undefined) return "its name must be written out, in quotes";
  if (!value || value.type === "SpreadElement" || others.length > 0) return "it takes a name and one block";
  if (name === "yield" || name === "__proto__") return `"${name}" cannot be the name of a slot`;
  if (earlier.some((slot) => slot.name === name))
    return "the block fills this slot twice. For several, the partial can take an array of slots";

  const inside = new Tree(value);
  if (inside.nodes.some((node) => suspends(node) && tree.enclosing(node, isFunction) === block))
    return "its value awaits. An async block may do that";
  const outer = new Set<Node>(freeNames(new Tree(block)));
  const used = value.type === "Identifier" ? [value] : freeNames(inside);
  const variable = used.find((use) => !outer.has(use) && use.name !== "$$out");
  if (!variable) return { call, name, nameNode, value };
  return (
    `it uses "${variable.name}", a variable of the block around it. ` +
    "Declare that before the render, or let the partial pass it to the slot"
  );
}

function refusal(call: CallExpression, reason: string): string {
  const name = stringValue(call.arguments[0]) ?? "name";
  return (
    `This slot cannot be passed to a partial: ${reason}. ` +
    `A slot is a local, so you can also write render("partial", { ${name}: () => { %>…<% } }).`
  );
}
