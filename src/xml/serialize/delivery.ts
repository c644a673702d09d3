import { setImmediate as nextTurn } from "node:timers/promises";
import { Backpressure } from "../../output/backpressure.ts";
import { type OutputBuffer, PIECE_LENGTH } from "../../output/output-buffer.ts";
import { Reader } from "../../output/reader.ts";
import type { Sink } from "./sink.ts";

/** Inside an element, this many pieces are held back, because later text may remove their indentation. */
const HELD_PIECES = 2;

/** Sends a document to its target as it is written, and limits its writers to the target's speed. */
export class Delivery extends Backpressure {
  private readonly root: OutputBuffer;
  private readonly reader: Reader;
  private readonly sink: Sink;
  /** Pending while the target wants no more. */
  private full: Promise<void> | undefined = undefined;
  private watched: OutputBuffer | undefined = undefined;
  private failure: { readonly error: unknown } | undefined = undefined;

  constructor(root: OutputBuffer, sink: Sink) {
    super(true);
    this.root = root;
    this.reader = new Reader(root, 0);
    this.sink = sink;
  }

  override isAhead(buffer: OutputBuffer): boolean {
    return this.full !== undefined || super.isAhead(buffer);
  }

  override async caughtUp(buffer: OutputBuffer): Promise<void> {
    while (this.full) await this.full;
    return super.caughtUp(buffer);
  }

  override throwIfAborted(): void {
    if (this.failure) throw this.failure.error;
  }

  /** Runs after each write to the root, and throws if the document has failed. With `all`, nothing is held back. */
  follow(all: boolean): void {
    if (all) this.flush();
    else while ((this.root.parts?.length ?? 0) > HELD_PIECES && this.deliver(1)) this.root.clearBacklog();
    this.throwIfAborted();
  }

  /** Delivers all that is ready, and watches the hole at which it stops. */
  flush(): void {
    while (this.deliver(PIECE_LENGTH));
    const hole = this.reader.waitingFor;
    if (this.failure || !hole || hole === this.root || hole === this.watched) return;
    this.watched = hole;
    // Waiting a turn gathers many small rows into one write.
    hole.changed().then(async () => {
      await nextTurn();
      if (this.watched === hole) this.watched = undefined;
      this.flush();
    });
  }

  /** Settles when the target has taken all that was delivered. */
  async taken(): Promise<void> {
    while (this.full) await this.full;
    this.throwIfAborted();
  }

  private deliver(length: number): boolean {
    if (this.failure) return false;
    try {
      const text = this.reader.read(length);
      if (text !== "") this.waitFor(this.sink(text));
      return text !== "";
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  private waitFor(room: Promise<unknown> | undefined): void {
    if (!room) return;
    const full: Promise<void> = room
      .catch((error: unknown) => this.fail(error))
      .then(() => {
        if (this.full === full) this.full = undefined;
      });
    this.full = full;
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.abort();
  }
}
