import { ANY } from "../../compiler/effects/effects.ts";
import { forgiveRejection } from "../../support/forgive-rejection.ts";
import { compareDocumentOrder, type DocumentOrder, type Task, type Tasks } from "../tasks.ts";
import { Region, type RegionWrite, type WriteMode } from "./region.ts";

/**
 * The regions of one render. A reader sees exactly the writes that come before it in document
 * order, so it first waits for the earlier tasks that may still make one.
 */
export class Regions {
  private readonly regions = new Map<string, Region>();
  private readonly tasks: Tasks;
  private readonly mayWrite: (task: Task, name: string) => boolean;

  constructor(tasks: Tasks, mayWrite: (task: Task, name: string) => boolean) {
    this.tasks = tasks;
    this.mayWrite = mayWrite;
  }

  write(name: string, value: unknown, mode: WriteMode, task: Task): void {
    forgiveRejection(value);
    this.region(name).add({ place: task.step(), mode, value });
    if (mode === "provide") this.tasks.notify();
  }

  read(name: string, task: Task): unknown[] {
    return this.region(name).read(task.step());
  }

  /** Every write that was made in a task or in those it started, in document order. */
  writtenIn({ start }: Task): (RegionWrite & { name: string })[] {
    return [...this.regions.values()]
      .flatMap((region) => region.within(start).map((write) => ({ ...write, name: region.name })))
      .sort((a, b) => compareDocumentOrder(a.place, b.place));
  }

  /** Whether a reader has to wait. The name may be `ANY`. */
  isUnsettled(name: string, reader: Task): boolean {
    return this.hasWriter(name, reader) || this.undecided(name, reader.place) !== undefined;
  }

  async settled(name: string, reader: Task): Promise<void> {
    while (this.hasWriter(name, reader)) await this.tasks.changed();
    for (let write = this.undecided(name, reader.place); write; write = this.undecided(name, reader.place)) {
      write.value = await settle(write.value);
    }
  }

  private hasWriter(name: string, reader: Task): boolean {
    if (this.tasks.isIdle) return false;
    const closedAt = this.regions.get(name)?.closedAt;
    const { place: readAt } = reader;
    for (const task of this.tasks.open) {
      if (task.deferral && task.deferral !== reader.deferral) continue;
      const { place } = task;
      const inTime =
        compareDocumentOrder(place, readAt) < 0 && (!closedAt || compareDocumentOrder(place, closedAt) < 0);
      if (inTime && this.mayWrite(task, name)) return true;
    }
    return false;
  }

  private undecided(name: string, place: DocumentOrder): RegionWrite | undefined {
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
