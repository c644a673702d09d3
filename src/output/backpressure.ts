import { setMaxListeners } from "node:events";
import type { OutputBuffer } from "./output-buffer.ts";

/** How far a writer may get ahead of its reader, in characters. */
const LEAD = 48_000;

/**
 * Holds the writers of one document to the speed of its reader. A writer that can stop, such as a
 * collection, asks `isAhead` after each item, and if so waits for `caughtUp`.
 */
export class Backpressure {
  /** Whether the document is no longer wanted. */
  aborted = false;
  /** How many reasons there are to let writers run freely. */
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

  isAhead(fragment: OutputBuffer): boolean {
    return this.lifts === 0 && fragment.backlog > LEAD;
  }

  /** Waits until a reader has taken all that the fragment holds. Throws after an abort. */
  async caughtUp(fragment: OutputBuffer): Promise<void> {
    if (!this.aborted && this.isAhead(fragment)) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          fragment.onCaughtUp = undefined;
          this.waiting?.delete(wake);
          resolve();
        };
        this.waiting ??= new Set();
        this.waiting.add(wake);
        fragment.onCaughtUp = wake;
        fragment.notify();
      });
    }
    this.throwIfAborted();
  }

  /**
   * Waits for other writers on behalf of a fragment. Once a reader is stuck at that fragment, they
   * run freely: it would never get to them otherwise.
   */
  async yieldTo(others: Promise<unknown>, fragment: OutputBuffer): Promise<void> {
    fragment.onCaughtUp = () => {
      fragment.onCaughtUp = undefined;
      this.lift();
    };
    try {
      await others;
    } finally {
      if (fragment.onCaughtUp) fragment.onCaughtUp = undefined;
      else this.lifts--;
    }
  }

  /** Lets writers run freely. */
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

  /** Runs a function on abort. The one returned takes that back. */
  onAbort(cleanup: () => void): () => void {
    this.cleanups ??= new Set();
    this.cleanups.add(cleanup);
    return () => this.cleanups?.delete(cleanup);
  }

  throwIfAborted(): void {
    if (this.aborted) this.signal.throwIfAborted();
  }
}
