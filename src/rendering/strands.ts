import type { Frame } from "./frame.ts";

/** A place in the order that the templates would run in if none of them ever waited. */
export type Place = readonly number[];

export function comparePlaces(a: Place, b: Place): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] !== b[at]) return a[at]! - b[at]!;
  }
  return a.length - b.length;
}

/** Work that runs in order: the render itself, or an async template or block within it. */
export class Strand {
  readonly start: Place;
  /** The frame that started it. */
  readonly owner: Frame | undefined;
  private steps = 0;

  constructor(start: Place, owner: Frame | undefined) {
    this.start = start;
    this.owner = owner;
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
  readonly root = new Strand([], undefined);
  private running: Set<Strand> | undefined;
  private waiting: (() => void)[] | undefined;

  get isIdle(): boolean {
    return !this.running?.size;
  }

  get open(): Iterable<Strand> {
    return this.running ?? [];
  }

  fork(parent: Strand, owner: Frame): Strand {
    const strand = new Strand(parent.step(), owner);
    this.running ??= new Set();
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

  async idle(): Promise<void> {
    while (!this.isIdle) await this.changed();
  }
}
