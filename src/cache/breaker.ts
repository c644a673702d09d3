import { messageOf } from "../errors/describe.ts";
import { ViewError } from "../errors/view-error.ts";
import type { Render } from "../rendering/render.ts";
import { entryOf } from "../support/entry-of.ts";
import type { CacheStore } from "./options.ts";

const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 30_000;
const BETWEEN_REPORTS = 60_000;

/** The longest delay that a timer takes. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** A store that is full refuses writes and still answers reads, so each has a breaker of its own. */
interface Breakers {
  readonly reads: Breaker;
  readonly writes: Breaker;
}

/** When the failure of a store was last reported, by either of its breakers. */
interface Reports {
  lastAt: number;
}

const breakers = new WeakMap<CacheStore, Breakers>();

/** A circuit breaker with backoff. After a failure the store is not called for a while, so pages do not wait for it. */
export class Breaker {
  /** 0 while the store works. */
  private pause = 0;
  private pausedUntil = 0;
  private failures = 0;
  private callsUnderWay = 0;
  /** Keyv answers as if nothing were stored, and tells of the failure in an event. */
  private emitted: { readonly error: unknown } | undefined;
  private readonly reports: Reports;
  /** What the failure means for pages. */
  private readonly effect: string;

  private constructor(reports: Reports, effect: string) {
    this.reports = reports;
    this.effect = effect;
  }

  /** One pair for each store, however many engines share it. */
  static of(store: CacheStore): Breakers {
    return entryOf(breakers, store, () => {
      const reports = { lastAt: -Infinity };
      const reads = new Breaker(reports, "pages render without it");
      const writes = new Breaker(reports, "new fragments are not kept");
      store.on?.("error", (error) => {
        // The event does not say which call failed. If reads fail too, that shows once writes have paused.
        (writes.callsUnderWay > 0 ? writes : reads).emitted = { error };
      });
      return { reads, writes };
    });
  }

  get isPaused(): boolean {
    return performance.now() < this.pausedUntil;
  }

  /** The result of a call to the store, or `undefined` if it fails, is late or may not be made now. */
  async attempt<Result>(
    call: () => PromiseLike<Result>,
    timeout: number,
    render: Render,
  ): Promise<Result | undefined> {
    if (this.isPaused) return undefined;
    // After a pause one call finds out whether the store is back, and no other waits with it.
    if (this.pause > 0) this.pausedUntil = Infinity;
    const { emitted, failures } = this;
    this.callsUnderWay++;
    try {
      const result = await within(timeout, call());
      if (this.emitted !== emitted) throw this.emitted?.error;
      if (this.failures === failures) this.pause = this.pausedUntil = 0;
      return result;
    } catch (cause) {
      // Calls that were under way together count as one failure.
      if (this.failures === failures)
        this.fail(this.emitted === emitted ? cause : this.emitted?.error, render);
      return undefined;
    } finally {
      this.callsUnderWay--;
    }
  }

  private fail(cause: unknown, render: Render): void {
    const now = performance.now();
    this.failures++;
    this.pause = Math.min(LONGEST_PAUSE, this.pause * 2 || FIRST_PAUSE);
    this.pausedUntil = now + this.pause;
    if (now - this.reports.lastAt < BETWEEN_REPORTS) return;
    this.reports.lastAt = now;
    const message = `The fragment cache's store failed, so ${this.effect}: ${messageOf(cause)}`;
    render.report(new ViewError("AV_CACHE_STORE", message, { cause }));
  }
}

function within<Result>(timeout: number, work: PromiseLike<Result>): Promise<Result> {
  let timer: NodeJS.Timeout;
  return new Promise<Result>((resolve, reject) => {
    const giveUp = (): void => reject(new Error(`It gave no answer within ${timeout} ms.`));
    // If this process was busy, the answer may have arrived already. Node reads it before `setImmediate` fires.
    timer = setTimeout(() => setImmediate(giveUp), Math.min(timeout, LONGEST_TIMEOUT));
    Promise.resolve(work).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
