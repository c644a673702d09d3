import type { Reach } from "../compiler/effects/reach.ts";
import type { FormatMembers } from "../escaping/formats/format-runtime.ts";
import type { Output } from "../escaping/output.ts";
import type { Block, CoreView, Locals } from "../handlers/view.ts";
import type { Backpressure } from "../output/backpressure.ts";
import type { Language } from "../output/markup.ts";
import { withBackpressure } from "../output/pump.ts";
import { forgiveRejection } from "../support/forgive-rejection.ts";
import { runAsyncBlock } from "./async-block.ts";
import { noteError } from "./blame.ts";
import type { Frame } from "./frame.ts";
import type { HelperSet } from "./helper-set.ts";
import { inPlaceFormOf } from "./in-place.ts";
import { invalidLocals, resolveName, UNKNOWN, unknownName } from "./names.ts";
import {
  type BlockMaker,
  missingBlock,
  refuseSlot,
  type SlotMaker,
  withHeldSlots,
  withSlots,
} from "./partials/slots.ts";
import { explainRegionWait } from "./streaming/layout-waits.ts";

// This module is all that compiled ERB may use. Apps store compiled code in their builds, so a member
// can be added freely, but to change or remove one takes a new build format and an adapter.

/** An output as compiled code sees it: `$$o`. It appends static text to `text` itself. */
export type RuntimeOutput = Pick<
  Output,
  | "text"
  | "skips"
  | "noted"
  | "refined"
  | "html"
  | "attribute"
  | "url"
  | "at"
  | "xml"
  | "verbatim"
  | HeldValueMembers
  | RecoveryMembers
  | FormatMembers
>;

type HeldValueMembers = "hold" | "part" | "release";
type RecoveryMembers = "wayOut" | "recover";

/** A frame as compiled code sees it: `$$f`. */
export class Runtime {
  /** The names that the template tests for absence, each between spaces. They read as `undefined` when nothing has them. */
  optional = "";
  private readonly frame: Frame;
  private held: Locals | undefined = undefined;

  constructor(frame: Frame) {
    this.frame = frame;
  }

  get out(): RuntimeOutput {
    const { out } = this.frame;
    if (out.skips) this.frame.render.search!.takeOver(out);
    return out;
  }

  get assigns(): Record<string, unknown> {
    return this.frame.assigns;
  }

  get helpers(): HelperSet["functions"] {
    return this.frame.helpers;
  }

  get view(): CoreView {
    return this.frame.view;
  }

  get language(): Language {
    return this.frame.language;
  }

  get pace(): Backpressure | undefined {
    return this.frame.render.streaming ? this.frame.backpressure : undefined;
  }

  get isPartial(): boolean {
    return this.frame.isPartial;
  }

  get block(): Block | undefined {
    return this.frame.block;
  }

  /** The offset in the template of the statement that is running. */
  get at(): number {
    return this.frame.at;
  }

  set at(offset: number) {
    this.frame.at = offset;
  }

  /** The value of a bare name. An unknown name is an error at the given offset. */
  read(name: string, locals: Locals, at: number): unknown {
    const value = resolveName(name, locals, this.frame);
    if (value !== UNKNOWN) return value;
    if (this.optional.includes(` ${name} `)) return undefined;
    this.at = at;
    throw unknownName(name, locals, this.frame);
  }

  /** The value of a bare name that may be unknown, as it may after `typeof`. */
  peek(name: string, locals: Locals): unknown {
    // A template may test for optional data under a name that a newer helper has.
    if (this.frame.render.helpers.isFallback(name) && !(name in locals) && !(name in this.assigns))
      return undefined;
    const value = resolveName(name, locals, this.frame);
    return value === UNKNOWN ? undefined : value;
  }

  /** The form of a helper for a tag that only prints its result. */
  inPlace(helper: unknown): unknown {
    return inPlaceFormOf(helper);
  }

  /** The same for a tag that notes its value. It needs the result as a value, until its output proves to be HTML. */
  inPlaceIfHtml(helper: unknown): unknown {
    return this.frame.current.out.notes?.isHtml ? inPlaceFormOf(helper) : helper;
  }

  refuseLocals(given: Locals, declared: readonly string[], required: readonly string[]): never {
    throw invalidLocals(given, declared, required, this.isPartial);
  }

  requireBlock(): void {
    if (this.frame.isPartial && !this.frame.block) throw missingBlock();
  }

  /** The block of a `render`, with the slots that stood in it. */
  withSlots(locals: Locals, slots: SlotMaker, block: BlockMaker): Block {
    return withSlots(this.frame, locals, slots, block);
  }

  /** Wraps the argument before the block. No other code runs between this and `withHeldSlots`. */
  holdLocals(locals: Record<string, unknown>): Locals {
    this.held = locals;
    return locals;
  }

  /** The block of a `render`, whose slots of these names stand in the locals that were just held. */
  withHeldSlots(locals: Locals, names: string, block: BlockMaker): Block {
    return withHeldSlots(this.frame, locals, this.held!, names, block);
  }

  refuseSlot(locals: Locals, at: number, message: string): void {
    refuseSlot(this.frame, locals, at, message);
  }

  /** Starts one call of a synchronous block, and gives the output that it writes to. */
  enter(): RuntimeOutput {
    const out = this.frame.enter();
    if (out.skips) this.frame.render.search!.takeOver(out);
    return out;
  }

  /** Whether a tag must run although its output skips, because a chosen fragment may need it. */
  seeks(out: RuntimeOutput, reach: Reach, locals: Locals): boolean {
    return this.frame.render.search!.seeks(this.frame, out as Output, reach, locals);
  }

  /** Runs one call of an async block as a task, with an output of its own. */
  runTask(body: (runtime: Runtime) => Promise<unknown>): Promise<unknown> {
    const { frame } = this;
    const { search } = frame.render;
    if (!search || !frame.current.out.skips) return runAsyncBlock(frame, body);
    search.takeOver(frame.current.out);
    return runAsyncBlock(frame, (runtime) => {
      search.skipHole(runtime.frame.out);
      return body(runtime);
    });
  }

  /** Wraps the operand of every `await`. */
  pause<Value>(value?: Value): Value | undefined {
    this.frame.pause();
    return value;
  }

  /** Wraps the result of every `await`. */
  resume<Value>(value?: Value): Value | undefined {
    this.frame.resume();
    return value;
  }

  /** Wraps the source of every `for await`. */
  iterate(source: Iterable<unknown> | AsyncIterable<unknown>): AsyncIterable<unknown> {
    return withBackpressure(source, this.frame, () => this.frame.pause());
  }

  /** Wraps a value that may be a promise, so that rejecting before it is awaited does not crash the process. */
  keep<Value>(value: Value): Value {
    return forgiveRejection(value);
  }

  /** Whether an earlier task may still write a region. */
  mustWait(region: string): boolean {
    return this.frame.render.regions.isUnsettled(region, this.frame.task);
  }

  waitFor(region: string): Promise<void> {
    const { frame } = this;
    frame.pause();
    explainRegionWait(frame, region);
    return frame.backpressure.yieldTo(frame.render.regions.settled(region, frame.task), frame.out);
  }

  /** Records where an error left a block, and gives the error back. */
  note(error: unknown): unknown {
    noteError(error, this.frame);
    return error;
  }

  /** Compiled code passes `$$f` with each value that it prints, and the output calls this for a promise. */
  blamer(): (error: unknown) => unknown {
    return this.frame.blamer();
  }

  fail(error: unknown): void {
    this.frame.fail(error);
  }

  end(): void {
    this.frame.end();
  }
}

/** The adapter for builds of format 1, which know two members by other names. */
export class Format1Runtime extends Runtime {
  branch(body: (runtime: Runtime) => Promise<unknown>): Promise<unknown> {
    return this.runTask(body);
  }

  paced(source: Iterable<unknown> | AsyncIterable<unknown>): AsyncIterable<unknown> {
    return this.iterate(source);
  }
}

const SKIP_GUARD = /if ?\(!\$\$o\.skips(?: ?\|\| ?\$\$f\.seeks\([^()]*\))?\) ?/g;
const FOREIGN_SCRIPT = /\{\s*("rule":( ?)"[a-z-]+"),\s*"foreign": ?true\s*\}/g;
const SLOT_REFUSAL = /\$\$f\.refuseSlot\(\$\$l, ?\d+, ?"(?:[^"\\]|\\.)*"\) ?\?\? ?/g;

/** A block's code as format 1 spells it. Stored cache keys hold this text, so it must be the same in every format. */
export function storedTextOf(block: Block): string {
  return String(block)
    .replace(SKIP_GUARD, "")
    .replaceAll("$$f.inPlaceIfHtml(", () => "$$f.inPlace(")
    .replaceAll("$$f.inPlace($$f.view.yield).call($$f.view)", () => "$$f.view.yield()")
    .replaceAll("$$f.inPlace($$f.helpers.yield)", () => "$$f.helpers.yield")
    .replaceAll("$$f.inPlace(", "(")
    .replace(FOREIGN_SCRIPT, "{$2$1$2}")
    .replace(SLOT_REFUSAL, "")
    .replace(/\$\$o\.(?:noted|refined)\./g, () => "$$o.")
    .replace(/(?<=, ?\$\$f), ?"[a-z -]+"(?=\))/g, "")
    .replace(/\$\$o\.xml(?:Text|Attribute)\(/g, () => "$$o.xml(")
    .replaceAll("$$f.runTask(", () => "$$f.branch(")
    .replaceAll("$$f.iterate(", () => "$$f.paced(");
}
