import { ViewError } from "../errors/view-error.ts";
import type { Notes } from "./notes.ts";

/** Text is cut into pieces of about this length, because V8 flattens and encodes long strings slowly. */
export const PIECE_LENGTH = 12_000;

/** A hole counts as this many characters of backlog, which limits how many are started ahead of a reader. */
const HOLE_WEIGHT = 256;

/** A piece of text, or a hole: another buffer, which is filled later. */
export type Part = string | OutputBuffer;

/** The error is wrapped because any value can be thrown, even `undefined`. */
interface Failure {
  readonly error: unknown;
}

/**
 * Output that may still be growing. One writer appends to it while readers follow. Short output
 * without holes never leaves `text`, so a write costs one concatenation.
 *
 * Invariants:
 * - The content is the parts, in order, and then `text`.
 * - A part keeps its index, even after the parts before it have been dropped.
 * - A part that a reader has taken never changes, and only such parts are dropped.
 * - A closed buffer stays closed, and its writer adds nothing. A hole in it may still be open.
 * - A failed buffer is closed, and keeps its first failure.
 */
export class OutputBuffer {
  /** What was written after the last part. Writers only append to it. It is public because compiled code does so. */
  text = "";
  /**
   * Set while a render looks for fragments, if this text is not needed: see rendering/fragments/search.ts.
   * Every print tests it, and V8 tells that `false` is false sooner than that `undefined` is.
   */
  skips: object | false = false;
  /** The values that were printed, if this output may be printed as code. */
  notes: Notes | undefined = undefined;
  private partList: Part[] | undefined = undefined;
  private isClosed = false;
  private firstFailure: Failure | undefined = undefined;
  private unread = 0;
  private taken = 0;
  private dropped = 0;
  private uses = 0;
  private caughtUpListener: (() => void) | undefined = undefined;
  private changeListeners: (() => void)[] | undefined = undefined;

  // State

  /** The parts that have not been dropped, or `undefined` if there never were any. */
  get parts(): readonly Part[] | undefined {
    return this.partList;
  }

  get closed(): boolean {
    return this.isClosed;
  }

  get failure(): Failure | undefined {
    return this.firstFailure;
  }

  /** How many parts were written, including those that were dropped. */
  get partCount(): number {
    return this.dropped + (this.partList?.length ?? 0);
  }

  /** About how many characters were written since a reader last caught up, not counting `text`. */
  get backlog(): number {
    return this.unread;
  }

  get isEmpty(): boolean {
    return this.text === "" && this.partList === undefined;
  }

  /** Whether something prints or awaits this buffer, and so will see its content or its failure. */
  get isUsed(): boolean {
    return this.uses > 0;
  }

  /** Whether it is printed or awaited more than once. */
  get isShared(): boolean {
    return this.uses > 1;
  }

  get hasDropped(): boolean {
    return this.dropped > 0;
  }

  // Writing

  /** Turns `text` into a part. */
  cut(): void {
    if (this.text === "") return;
    this.push(this.text);
    this.text = "";
  }

  cutIfLong(): void {
    if (this.text.length > PIECE_LENGTH) this.cut();
  }

  appendPieces(pieces: readonly string[]): void {
    this.cut();
    for (const piece of pieces) this.push(piece);
  }

  /** Appends another buffer as a hole. */
  attach<Hole extends OutputBuffer>(hole: Hole): Hole {
    this.cut();
    this.push(hole);
    hole.markUsed();
    return hole;
  }

  /** Edits the text from a part to the end. It returns `false` if some of that was taken or is a hole. */
  rewriteFrom(index: number, edit: (text: string) => string): boolean {
    this.cut();
    const first = index - this.dropped;
    const written = this.partList?.slice(first) ?? [];
    if (index < this.taken || written.some((part) => typeof part !== "string")) return false;
    this.partList?.splice(first);
    this.text = edit(written.join(""));
    return true;
  }

  /** Takes back all that was written since the buffer had these parts and this text. No reader may have run since. */
  rewind(partCount: number, text: string): void {
    for (const part of this.partList?.splice(partCount - this.dropped) ?? []) this.unread -= weightOf(part);
    if (partCount === 0) this.partList = undefined;
    this.text = text;
    this.notes?.rewind();
  }

  /** Wakes the readers that wait for more. A writer calls it before it waits for anything. */
  notify(): void {
    const listeners = this.changeListeners;
    if (listeners === undefined) return;
    this.changeListeners = undefined;
    for (const listener of listeners) listener();
  }

  /** Calls a listener once, when a reader has taken all there is. It replaces any earlier listener. */
  onCaughtUp(listener: (() => void) | undefined): void {
    this.caughtUpListener = listener;
  }

  close(): void {
    this.isClosed = true;
    this.notify();
  }

  fail(error: unknown): void {
    this.firstFailure ??= { error };
    this.close();
  }

  // Reading

  markUsed(): void {
    this.uses++;
  }

  /** Gives a reader the part at an index, or `undefined` if it has not been written. Throws if the buffer failed. */
  take(index: number): Part | undefined {
    if (this.firstFailure) throw this.firstFailure.error;
    if (index < this.dropped) throw printedTwice();
    if (index === this.partCount) this.cut();
    const part = this.partList?.[index - this.dropped];
    if (part !== undefined && index >= this.taken) this.taken = index + 1;
    return part;
  }

  /** Frees the parts before an index, which a reader has taken. */
  dropBefore(index: number): void {
    this.partList?.splice(0, index - this.dropped);
    this.dropped = index;
  }

  clearBacklog(): void {
    this.unread = 0;
  }

  /** Tells the writer that a reader has taken all there is. */
  markCaughtUp(): void {
    const listener = this.caughtUpListener;
    this.clearBacklog();
    this.caughtUpListener = undefined;
    listener?.();
  }

  /** Resolves at the next `notify`. */
  changed(): Promise<void> {
    return new Promise((resolve) => {
      this.changeListeners ??= [];
      this.changeListeners.push(resolve);
    });
  }

  /** All that was written. Throws if a hole is still open. */
  textSoFar(): string {
    if (this.firstFailure) throw this.firstFailure.error;
    let text = "";
    for (const part of this.partList ?? []) {
      if (typeof part !== "string" && !part.closed) throw stillOpen();
      text += typeof part === "string" ? part : part.textSoFar();
    }
    return text + this.text;
  }

  /** Throws the first failure in this buffer or in any of its holes. */
  throwAnyFailure(): void {
    if (this.firstFailure) throw this.firstFailure.error;
    for (const part of this.partList ?? []) if (typeof part !== "string") part.throwAnyFailure();
  }

  private push(part: Part): void {
    this.partList ??= [];
    this.partList.push(part);
    this.unread += weightOf(part);
  }
}

function weightOf(part: Part): number {
  return typeof part === "string" ? part.length : HOLE_WEIGHT;
}

function stillOpen(): ViewError {
  return new ViewError("AV_OUTPUT_PENDING", "Part of this document is still being written. Await it first.");
}

function printedTwice(): ViewError {
  return new ViewError(
    "AV_OUTPUT_CLOSED",
    "This output was streamed and let go, so it cannot be printed again. " +
      "Await it before printing it the first time, or render without stream: true.",
  );
}
