import { setMaxListeners } from "node:events";
import type { OutputBuffer } from "./output-buffer.ts";

/** How far a writer may get ahead of its reader, in characters. */
const HIGH_WATER_MARK = 48_000;

/**
 * Limits the writers of one document to the speed of its reader, and stops them on an abort. A writer
 * that can pause, such as a collection, checks `isAhead` after each item, and then waits for `caughtUp`.
 */
export class Backpressure {
  /** Whether the document is no longer wanted. */
  aborted = false;
  /** The limit applies only while this is 0. A document that is not streamed starts at 1. */
  private lifts: number;
  private waiting: Set<() => void> | undefined;
  private cleanups: Set<() => void> | undefined;
  private controller: AbortController | undefined;

  constructor(streaming: boolean) {
    this.lifts = streaming ? 0 : 1;
  }

  get signal(): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController();
      // Every item of a large collection may pass the signal to a fetch of its own.
      setMaxListeners(0, this.controller.signal);
      if (this.aborted) this.controller.abort();
    }
    return this.controller.signal;
  }

  isAhead(buffer: OutputBuffer): boolean {
    return this.lifts === 0 && buffer.backlog > HIGH_WATER_MARK;
  }

  /** Waits until a reader has taken all that the buffer holds. Throws after an abort. */
  async caughtUp(buffer: OutputBuffer): Promise<void> {
    if (!this.aborted && this.isAhead(buffer)) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          buffer.onCaughtUp(undefined);
          this.waiting?.delete(wake);
          resolve();
        };
        this.waiting ??= new Set();
        this.waiting.add(wake);
        buffer.onCaughtUp(wake);
        buffer.notify();
      });
    }
    this.throwIfAborted();
  }

  /**
   * Makes the writer of a buffer wait for other writers. While the reader is stuck at that buffer, the
   * limit is lifted. Otherwise they could wait for the reader while it waits for them: a deadlock.
   */
  async yieldTo(others: Promise<unknown>, buffer: OutputBuffer): Promise<void> {
    let lifted = false;
    buffer.onCaughtUp(() => {
      lifted = true;
      this.lift();
    });
    try {
      await others;
    } finally {
      if (lifted) this.lifts--;
      else buffer.onCaughtUp(undefined);
    }
  }

  /** Lifts the limit, and wakes the writers that have paused. */
  lift(): void {
    this.lifts++;
    for (const wake of this.waiting ?? []) wake();
  }

  abort(): void {
    if (this.aborted) return;
    this.aborted = true;
    this.controller?.abort();
    for (const cleanup of this.cleanups ?? []) cleanup();
    this.lift();
  }

  /** Registers a function to run on abort, and returns a function that unregisters it. */
  onAbort(cleanup: () => void): () => void {
    this.cleanups ??= new Set();
    this.cleanups.add(cleanup);
    return () => this.cleanups?.delete(cleanup);
  }

  throwIfAborted(): void {
    if (this.aborted) this.signal.throwIfAborted();
  }
}
