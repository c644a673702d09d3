import { ANY } from "../../compiler/effects/effects.ts";
import { forgiveRejection } from "../../support/forgive-rejection.ts";
import { Region, type RegionWrite, type WriteMode } from "./region.ts";
import { comparePlaces, type Place, type Strand, type Strands } from "../tasks.ts";

/**
 * The regions of one render. A reader sees exactly the writes that come before it in document
 * order, so it first waits for the earlier strands that may still make one.
 */
export class Regions {
  private readonly regions = new Map<string, Region>();
  private readonly strands: Strands;
  private readonly mayWrite: (strand: Strand, name: string) => boolean;

  constructor(strands: Strands, mayWrite: (strand: Strand, name: string) => boolean) {
    this.strands = strands;
    this.mayWrite = mayWrite;
  }

  write(name: string, value: unknown, mode: WriteMode, strand: Strand): void {
    forgiveRejection(value);
    this.region(name).add({ place: strand.step(), mode, value });
    if (mode === "provide") this.strands.notify();
  }

  read(name: string, strand: Strand): unknown[] {
    return this.region(name).read(strand.step());
  }

  /** Every write that was made in a strand or in those it started, in document order. */
  writtenIn({ start }: Strand): (RegionWrite & { name: string })[] {
    return [...this.regions.values()]
      .flatMap((region) => region.within(start).map((write) => ({ ...write, name: region.name })))
      .sort((a, b) => comparePlaces(a.place, b.place));
  }

  /** Whether a reader has to wait. The name may be `ANY`. */
  isUnsettled(name: string, reader: Strand): boolean {
    return this.hasWriter(name, reader) || this.undecided(name, reader.place) !== undefined;
  }

  async settled(name: string, reader: Strand): Promise<void> {
    while (this.hasWriter(name, reader)) await this.strands.changed();
    for (let write = this.undecided(name, reader.place); write; write = this.undecided(name, reader.place)) {
      write.value = await settle(write.value);
    }
  }

  private hasWriter(name: string, reader: Strand): boolean {
    if (this.strands.isIdle) return false;
    const closedAt = this.regions.get(name)?.closedAt;
    const { place: readAt } = reader;
    for (const strand of this.strands.open) {
      if (strand.deferral && strand.deferral !== reader.deferral) continue;
      const { place } = strand;
      const inTime = comparePlaces(place, readAt) < 0 && (!closedAt || comparePlaces(place, closedAt) < 0);
      if (inTime && this.mayWrite(strand, name)) return true;
    }
    return false;
  }

  private undecided(name: string, place: Place): RegionWrite | undefined {
    if (name !== ANY) return this.regions.get(name)?.undecided(place);
    return [...this.regions.values()].map((region) => region.undecided(place)).find(Boolean);
  }

  private region(name: string): Region {
    let region = this.regions.get(name);
    if (!region) {
      region = new Region(name);
      this.regions.set(name, region);
    }
    return region;
  }
}

async function settle(value: unknown): Promise<unknown> {
  const ready = await value;
  return Array.isArray(ready) ? Promise.all(ready.map(settle)) : ready;
}
