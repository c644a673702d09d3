import { ViewError } from "../errors/view-error.ts";
import type { Frame } from "./frame.ts";

/** An async partial that renders itself twice would fill the memory long before it is nested too deep. */
const MOST_STRANDS = 100_000;

/** A place in the order that the templates would run in if none of them ever waited. */
export type Place = readonly number[];

export function comparePlaces(a: Place, b: Place): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] !== b[at]) return a[at]! - b[at]!;
  }
  return a.length - b.length;
}

/**
 * How a strand stands to the page. A `deferred` one is sent after the page, which does not wait for
 * it. A `whole` one is wanted in one piece, so nothing in it is deferred.
 */
export type StrandMode = "inherit" | "deferred" | "whole";

/** Work that runs in order: the render itself, or an async template or block within it. */
export class Strand {
  readonly start: Place;
  /** The frame that started it. */
  readonly owner: Frame | undefined;
  /** The deferred strand that this one is, or is part of. */
  readonly deferral: Strand | undefined;
  readonly whole: boolean;
  private steps = 0;

  constructor(parent?: Strand, owner?: Frame, mode: StrandMode = "inherit") {
    this.start = parent ? parent.step() : [];
    this.owner = owner;
    this.deferral = mode === "deferred" ? this : parent?.deferral;
    this.whole = mode === "whole" || parent?.whole === true;
  }

  /** The place of whatever this strand does next. */
  get place(): Place {
    return [...this.start, this.steps];
  }

  step(): Place {
    return [...this.start, this.steps++];
  }
}

/** The strands of one render that are still running. */
export class Strands {
  readonly root = new Strand();
  private running: Set<Strand> | undefined;
  private overflow: ViewError | undefined;
  private waiting: (() => void)[] | undefined;

  get isIdle(): boolean {
    return !this.running?.size;
  }

  get open(): Iterable<Strand> {
    return this.running ?? [];
  }

  fork(parent: Strand, owner: Frame, mode?: StrandMode): Strand {
    this.running ??= new Set();
    if (this.running.size >= MOST_STRANDS) this.overflow ??= tooManyStrands();
    if (this.overflow) throw this.overflow;
    const strand = new Strand(parent, owner, mode);
    this.running.add(strand);
    return strand;
  }

  close(strand: Strand): void {
    if (this.running?.delete(strand)) this.notify();
  }

  notify(): void {
    const { waiting = [] } = this;
    this.waiting = undefined;
    for (const wake of waiting) wake();
  }

  changed(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting ??= [];
      this.waiting.push(resolve);
    });
  }

  /** Waits for the strands that pass a test, or for all. */
  async allClosed(counts: (strand: Strand) => boolean = () => true): Promise<void> {
    for (const strand of this.open) {
      while (counts(strand) && this.running?.has(strand)) await this.changed();
    }
  }
}

function tooManyStrands(): ViewError {
  return new ViewError(
    "AV_LIMIT",
    `${MOST_STRANDS} async templates and blocks are waiting at once, which is the limit. ` +
      "If one renders itself, give it a condition that ends that. Stream a collection as long as this.",
  );
}
