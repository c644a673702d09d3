import { ViewError } from "../errors/view-error.ts";

/** Text is cut into pieces of about this length: V8 flattens and encodes long strings slowly. */
export const PIECE_LENGTH = 12_000;

/** What a hole counts for in the backlog, which bounds how many are started ahead of a reader. */
const HOLE_WEIGHT = 256;

/** Text, or a hole: a fragment that is filled later. */
export type Part = string | OutputBuffer;

/**
 * A stretch of a document that may still be growing. One writer appends to it while readers follow.
 * Output without holes and of modest length never leaves `text`, so it costs one concatenation
 * a write.
 */
export class OutputBuffer {
  /** What was written since the last part. */
  text = "";
  parts: Part[] | undefined = undefined;
  /** Whether the writer has finished. A hole in it may still be open. */
  closed = false;
  failure: { readonly error: unknown } | undefined = undefined;
  /** How much a reader has yet to take, roughly in characters, not counting `text`. */
  backlog = 0;
  /** How many parts a reader has taken, which can no longer be changed. */
  taken = 0;
  /** How many parts a stream has sent and dropped from the front of `parts`. */
  dropped = 0;
  /** In how many places this fragment is printed. */
  uses = 0;
  /** Set by a writer that wants to know when a reader has taken all there is. */
  onCaughtUp: (() => void) | undefined = undefined;
  private listeners: (() => void)[] | undefined = undefined;

  get isEmpty(): boolean {
    return this.text === "" && this.parts === undefined;
  }

  /** All that was written, which must have no open hole in it. */
  textSoFar(): string {
    if (this.failure) throw this.failure.error;
    let text = "";
    for (const part of this.parts ?? []) {
      if (typeof part !== "string" && !part.closed) {
        throw new ViewError(
          "AV_OUTPUT_PENDING",
          "Part of this document is still being written. Await it first.",
        );
      }
      text += typeof part === "string" ? part : part.textSoFar();
    }
    return text + this.text;
  }

  /** Throws the first failure in this fragment or in any of its holes. */
  throwAnyFailure(): void {
    if (this.failure) throw this.failure.error;
    for (const part of this.parts ?? []) if (typeof part !== "string") part.throwAnyFailure();
  }

  /** Ends the current piece. */
  cut(): void {
    if (this.text === "") return;
    this.push(this.text, this.text.length);
    this.text = "";
  }

  appendPieces(pieces: readonly string[]): void {
    this.cut();
    for (const piece of pieces) this.push(piece, piece.length);
  }

  attach<Hole extends OutputBuffer>(hole: Hole): Hole {
    this.cut();
    this.push(hole, HOLE_WEIGHT);
    hole.uses++;
    return hole;
  }

  close(): void {
    this.closed = true;
    this.notify();
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.close();
  }

  /** Tells waiting readers that there is more. Writers call it before they wait themselves. */
  notify(): void {
    const { listeners } = this;
    if (listeners === undefined) return;
    this.listeners = undefined;
    for (const listener of listeners) listener();
  }

  changed(): Promise<void> {
    return new Promise((resolve) => {
      this.listeners ??= [];
      this.listeners.push(resolve);
    });
  }

  private push(part: Part, weight: number): void {
    this.parts ??= [];
    this.parts.push(part);
    this.backlog += weight;
  }
}
