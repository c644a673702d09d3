import type { CallExpression, Node } from "oxc-parser";
import { callOf } from "../../effects/effect-finder.ts";
import { isFunction, keyName, stringValue, unwrap } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { MovableSlot } from "../parse/slots.ts";
import type { Edits } from "./edits.ts";

/** Compiles `slot` and a declared `yield`. It runs after the names are rewritten, and before the flow is. */
export function moveSlots(parsed: ParsedTemplate, edits: Edits): void {
  const { slots, skeleton } = parsed;
  for (const [call, message] of slots.refused) {
    const at = skeleton.sourceOffset(call.start);
    edits.wrap(call, `$$f.refuseSlot($$l,${at},${JSON.stringify(message)})??`);
    edits.wrap(call, "(", ")");
  }
  if (parsed.signature?.block) guardBlock(parsed, edits);
  for (const [block, inBlock] of slots.movable) {
    const locals = roomFor(inBlock, parsed.tree.parentOf(block) as CallExpression);
    if (locals) moveInto(locals, block, inBlock, edits);
    else moveOut(block, inBlock, edits);
  }
}

/** The literal locals of a call, if its slots are blocks that can be written among them without a clash. */
function roomFor(slots: readonly MovableSlot[], call: CallExpression): Node | undefined {
  const locals = call.arguments.length === 3 ? call.arguments[1] : undefined;
  if (locals?.type !== "ObjectExpression") return undefined;
  const keys = locals.properties.map((each) =>
    each.type === "Property" ? keyName(each.key, each.computed) : undefined,
  );
  const fits = ({ name, value }: MovableSlot): boolean =>
    isFunction(value) && !name.includes(" ") && !keys.includes(name);
  return !keys.includes(undefined) && slots.every(fits) ? locals : undefined;
}

/** Writes `$$f.holdLocals({ name: value, … }), $$f.withHeldSlots($$l, "name", ($$v) => block)`. */
function moveInto(locals: Node, block: Node, slots: readonly MovableSlot[], edits: Edits): void {
  const insertBefore = (at: number, code: string): void => edits.wrap({ start: at, end: at }, code);
  const inside = locals.start + 1;
  for (const [index, { call, name, value }] of slots.entries()) {
    const key = JSON.stringify(name);
    insertBefore(call.start, "$$v&&");
    insertBefore(value.end, `$$v[${key}]`);
    insertBefore(value.start, `${index > 0 ? "," : ""}${key}:`);
    edits.move(value, inside);
  }
  insertBefore(inside, ",");
  edits.wrap(locals, "$$f.holdLocals(", ")");
  const names = JSON.stringify(slots.map(({ name }) => name).join(" "));
  insertBefore(block.start, `$$f.withHeldSlots($$l,${names},($$v)=>`);
  insertBefore(block.end, ")");
}

/**
 * Writes `$$f.withSlots($$l, ($$k) => ({ name: value }), ($$v) => block)`. The compiler cannot see whether
 * the app has its own `slot`, so each call also stays in the block, where it runs only if `$$v` is given.
 */
function moveOut(block: Node, slots: readonly MovableSlot[], edits: Edits): void {
  const insertBefore = (at: number, code: string): void => edits.wrap({ start: at, end: at }, code);
  let code = "$$f.withSlots($$l,($$k)=>({";
  for (const { call, name, value } of slots) {
    const key = JSON.stringify(name);
    const isBlock = isFunction(unwrap(value));
    insertBefore(call.start, "$$v&&");
    insertBefore(value.end, `$$v[${key}]${isBlock ? "" : "()"}`);
    insertBefore(value.start, `${code}${key}:${isBlock ? "" : "$$k(()=>("}`);
    edits.move(value, block.start);
    code = isBlock ? "," : ")),";
  }
  insertBefore(block.start, `${code}}),($$v)=>`);
  insertBefore(block.end, ")");
}

/** In a partial that declares its block, `yield` never falls back to the page. */
function guardBlock({ signature, references, tree }: ParsedTemplate, edits: Edits): void {
  const { node, block } = signature!;
  if (block?.required) {
    edits.replace(node.end, node.end, "$$f.requireBlock();");
    return;
  }
  for (const use of references.filter(({ name }) => name === "yield")) {
    const call = callOf(use, tree);
    if (call?.arguments.length === 1 && stringValue(call.arguments[0]) !== undefined) continue;
    edits.wrap(call ?? use, "($$f.isPartial&&!$$f.block?undefined:", ")");
  }
}
