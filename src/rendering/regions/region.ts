import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";
import { isBlank } from "../../output/blankness.ts";
import { Markup } from "../../output/markup.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { compareDocumentOrder, type DocumentOrder } from "../tasks.ts";
import { OrderedList } from "./ordered-list.ts";

/** `provide` closes a region, and `flush` replaces what came before. */
export type WriteMode = "append" | "provide" | "flush";

export interface RegionWrite {
  readonly position: DocumentOrder;
  readonly mode: WriteMode;
  value: unknown;
}

/** The writes that a reader has seen. No write can come between them later. */
export interface Reading {
  readonly first: RegionWrite | undefined;
  readonly count: number;
  readonly values: unknown[];
}

const positionOf = (write: RegionWrite): DocumentOrder => write.position;

/**
 * The writes to one named region, in document order, whenever they were made. A reader sees those
 * before its own position, back to the last flush.
 */
export class Region {
  readonly name: string;
  /** The position of the `provide` that closed it. */
  closedAt: DocumentOrder | undefined;
  private lastRead: DocumentOrder | undefined;
  private readonly writes = new OrderedList(positionOf);
  private flushes: OrderedList<RegionWrite> | undefined;
  // Every row of a long page may ask about the region. So each question gets its own copy of the writes,
  // from which it removes those that it need not look at again.
  private maybeContent: OrderedList<RegionWrite> | undefined;
  private maybeUndecided: OrderedList<RegionWrite> | undefined;

  constructor(name: string) {
    this.name = name;
  }

  add(write: RegionWrite): void {
    const { position, mode } = write;
    const isLater = (other: DocumentOrder | undefined): boolean =>
      other !== undefined && compareDocumentOrder(other, position) > 0;
    const closedEarlier = this.closedAt !== undefined && !isLater(this.closedAt);
    if (closedEarlier || (mode === "provide" && isLater(this.writes.items.at(-1)?.position))) {
      this.refuse(
        "is written after provide() has closed it. Use contentFor() for a region that is written more than once.",
      );
    }
    if (isLater(this.lastRead)) {
      this.refuse(
        "has already left: it was printed before this write. Write it where the engine can see that and wait, in a template or a helper. If a block reads it, make that block async.",
      );
    }
    if (mode === "provide") this.closedAt = position;
    if (mode === "flush") {
      this.flushes ??= new OrderedList(positionOf);
      this.flushes.add(write);
    }
    this.writes.add(write);
    this.maybeContent?.add(write);
    this.maybeUndecided?.add(write);
  }

  /** The writes of the task that starts at a position, and of the tasks that it started. */
  within(start: DocumentOrder): RegionWrite[] {
    const { writes } = this;
    return writes.items.slice(writes.countBefore(start), writes.countBefore([...start, Infinity]));
  }

  /** What a reader sees. If that continues an earlier reading, the values are only those that came after it. */
  read(position: DocumentOrder, earlier?: Reading): Reading {
    this.markRead(position);
    const { writes } = this;
    const start = this.firstSeen(writes, position);
    const count = writes.countBefore(position) - start;
    const first = writes.items[start];
    const skipped = earlier && earlier.first === first && earlier.count <= count ? earlier.count : 0;
    const values = writes.items.slice(start + skipped, start + count).map(({ value }) => value);
    return { first, count, values };
  }

  /** Whether a reader sees anything but white space. */
  hasContent(position: DocumentOrder): boolean {
    this.markRead(position);
    this.maybeContent ??= this.writes.copy();
    return this.find(this.maybeContent, position, (value) => !isBlank(value), isMutable) !== undefined;
  }

  /** A pending write that must finish before a reader can tell whether the region is blank. */
  undecided(position: DocumentOrder): RegionWrite | undefined {
    this.maybeUndecided ??= this.writes.copy();
    return this.find(this.maybeUndecided, position, (value) => isBlank(value) === undefined);
  }

  /** After a read, a write at an earlier position is an error, because the reader has missed it. */
  private markRead(position: DocumentOrder): void {
    if (!this.lastRead || compareDocumentOrder(position, this.lastRead) > 0) this.lastRead = position;
  }

  /** The index in a list of the first write that a reader sees. */
  private firstSeen(list: OrderedList<RegionWrite>, position: DocumentOrder): number {
    const flush = this.flushes?.items[this.flushes.countBefore(position) - 1];
    return flush ? list.countBefore(flush.position) : 0;
  }

  /** Finds the first match that a reader sees. The writes that it skips leave the list, unless they may match later. */
  private find(
    list: OrderedList<RegionWrite>,
    position: DocumentOrder,
    matches: (value: unknown) => boolean,
    mayMatchLater?: (value: unknown) => boolean,
  ): RegionWrite | undefined {
    const { items } = list;
    const end = list.countBefore(position);
    let index = this.firstSeen(list, position);
    let kept = index;
    for (; index < end && !matches(items[index]!.value); index++) {
      if (mayMatchLater?.(items[index]!.value)) items[kept++] = items[index]!;
    }
    const found = index < end ? items[index] : undefined;
    if (kept < index) items.splice(kept, index - kept);
    return found;
  }

  private refuse(problem: string): never {
    throw new ViewError("AV_REGION_CLOSED", `The region ${describe(this.name)} ${problem}`);
  }
}

/** A template may write an empty array to a region, and fill it afterwards. */
function isMutable(value: unknown): boolean {
  return Object(value) === value && !(value instanceof Markup || value instanceof PendingMarkup);
}
