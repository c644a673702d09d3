import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";
import { isBlank } from "../../output/blankness.ts";
import { compareDocumentOrder, type DocumentOrder } from "../tasks.ts";

/** `provide` closes a region, and `flush` drops what came before. */
export type WriteMode = "append" | "provide" | "flush";

export interface RegionWrite {
  readonly place: DocumentOrder;
  readonly mode: WriteMode;
  value: unknown;
}

/** The writes to one named region. They count in the order of their places, not of their times. */
export class Region {
  readonly name: string;
  readonly writes: RegionWrite[] = [];
  closedAt: DocumentOrder | undefined;
  private lastRead: DocumentOrder | undefined;

  constructor(name: string) {
    this.name = name;
  }

  add(write: RegionWrite): void {
    const { place, mode } = write;
    const isAfter = (other: DocumentOrder | undefined): boolean =>
      other !== undefined && compareDocumentOrder(other, place) > 0;
    const closedEarlier = this.closedAt !== undefined && !isAfter(this.closedAt);
    if (closedEarlier || (mode === "provide" && isAfter(this.writes.at(-1)?.place))) {
      this.refuse(
        "is written after provide() has closed it. Use contentFor() for a region that is written more than once.",
      );
    }
    if (isAfter(this.lastRead)) {
      this.refuse(
        "has already left: it was printed before this write. Write it where the engine can see that and wait, in a template or a helper. If a block reads it, make that block async.",
      );
    }
    if (mode === "provide") this.closedAt = place;
    this.writes.splice(this.writes.findLastIndex((other) => !isAfter(other.place)) + 1, 0, write);
  }

  /** The writes whose places start with these steps. They stand together, most often at the end. */
  within(start: DocumentOrder): RegionWrite[] {
    const from = this.writes.findLastIndex(({ place }) => compareDocumentOrder(place, start) < 0) + 1;
    return this.writes.slice(from).filter(({ place }) => start.every((step, at) => place[at] === step));
  }

  /** The writes that a reader at this place sees. */
  before(place: DocumentOrder): RegionWrite[] {
    const seen = this.writes.filter((write) => compareDocumentOrder(write.place, place) < 0);
    return seen.slice(
      Math.max(
        0,
        seen.findLastIndex(({ mode }) => mode === "flush"),
      ),
    );
  }

  /** The values that a reader sees. Any write that it should have seen is an error from now on. */
  read(place: DocumentOrder): unknown[] {
    if (!this.lastRead || compareDocumentOrder(place, this.lastRead) > 0) this.lastRead = place;
    return this.before(place).map(({ value }) => value);
  }

  /** A write that has to be finished before a reader can tell whether the region is empty. */
  undecided(place: DocumentOrder): RegionWrite | undefined {
    const seen = this.before(place);
    return seen.find(({ value }) => isBlank(value) === undefined);
  }

  private refuse(problem: string): never {
    throw new ViewError("AV_REGION_CLOSED", `The region ${describe(this.name)} ${problem}`);
  }
}
