import { ViewError } from "../../errors/view-error.ts";
import type { Block, Locals } from "../../handlers/view.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { blame } from "../blame.ts";
import type { Frame } from "../frame.ts";

/**
 * Content that a partial takes as a local: a block with these arguments, text, markup, a promise of those, or `false`
 * for none. `capture` prints it.
 *
 * @example
 * <%# locals: (title: Slot, row: Slot<[Post]>, footer?: Slot) %>
 */
export type Slot<Args extends readonly unknown[] = []> =
  | Block<Args>
  | string
  | number
  | false
  | Rendered
  | PromiseLike<string | number | false | null | undefined | Rendered>;

const SLOTS = Symbol("slots");

/** Stands for the slots of a block when the locals have them already. */
export const AMONG_LOCALS: Locals = Object.freeze({});

type SlottedBlock = Block & { [SLOTS]?: Locals };

/** Makes the slots of one block. A value that is not a block goes through `evaluate`. */
export type SlotMaker = (evaluate: (value: () => unknown) => unknown) => Locals;

/** Makes a block. It calls the app's own `slot` with these values, or nothing if there are none. */
export type BlockMaker = (values: Locals | undefined) => Block;

const now = (value: () => unknown): unknown => value();
const later = (value: () => unknown): unknown => value;

/** The block of a `render`, carrying the slots that the compiler moved out of it. */
export function withSlots(frame: Frame, locals: Locals, slots: SlotMaker, makeBlock: BlockMaker): Block {
  if (hasOwnSlot(frame, locals)) return makeBlock(slots(later));
  const block: SlottedBlock = makeBlock(undefined);
  block[SLOTS] = slots(now);
  return block;
}

/** Like `withSlots`, for slots that the compiler wrote straight into the locals, which saves a copy of those. */
export function withHeldSlots(
  frame: Frame,
  locals: Locals,
  given: Locals,
  names: string,
  makeBlock: BlockMaker,
): Block {
  if (hasOwnSlot(frame, locals)) {
    const values = { ...given };
    for (const name of names.split(" ")) Reflect.deleteProperty(given, name);
    return makeBlock(values);
  }
  const block: SlottedBlock = makeBlock(undefined);
  block[SLOTS] = AMONG_LOCALS;
  return block;
}

/** The locals that a block adds with `slot`, or `undefined` if it fills no slots. */
export function slotsOf(block: SlottedBlock | undefined): Locals | undefined {
  return block?.[SLOTS];
}

/** Fails for a call of `slot` that the compiler could not move, unless the call means the app's function. */
export function refuseSlot(frame: Frame, locals: Locals, at: number, message: string): void {
  if (hasOwnSlot(frame, locals)) return;
  // The block runs inside the partial, and one that prints nothing does not note where its errors come from.
  throw blame(new ViewError("AV_INVALID_LOCALS", message), frame, at);
}

export function missingBlock(): ViewError {
  return new ViewError(
    "AV_INVALID_LOCALS",
    "This partial needs a block. Write render(name, locals, () => { %>…<% }), or declare it as optional: yield?",
  );
}

/** Whether a helper, a local, an assign or a global gives `slot` a meaning of the app's own. */
function hasOwnSlot({ helpers, assigns }: Frame, locals: Locals): boolean {
  return typeof (helpers.slot ?? locals.slot ?? assigns.slot ?? (globalThis as Locals).slot) === "function";
}
