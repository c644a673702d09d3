import { ANY } from "../../compiler/effects/effects.ts";
import { entryOf } from "../../support/entry-of.ts";
import { forgiveRejection } from "../../support/forgive-rejection.ts";
import { compareDocumentOrder, type Task, type Tasks } from "../tasks.ts";
import { OpenWriters } from "./open-writers.ts";
import { type Reading, Region, type RegionWrite, type WriteMode } from "./region.ts";

/**
 * The regions of one render. A reader sees exactly the writes that come before it in document
 * order, so it first waits for the earlier tasks that may still make one.
 */
export class Regions {
  private readonly regions = new Map<string, Region>();
  /** The writers of a region are tracked from the first time that a reader may have to wait for them. */
  private readonly writers = new Map<string, OpenWriters>();
  private readonly tasks: Tasks;
  private readonly mayWrite: (task: Task, name: string) => boolean;

  constructor(tasks: Tasks, mayWrite: (task: Task, name: string) => boolean) {
    this.tasks = tasks;
    this.mayWrite = mayWrite;
    tasks.watcher = this;
  }

  started(task: Task): void {
    for (const writers of this.writers.values()) writers.add(task);
  }

  ended(task: Task): void {
    for (const writers of this.writers.values()) writers.delete(task);
  }

  write(name: string, value: unknown, mode: WriteMode, task: Task): void {
    forgiveRejection(value);
    this.region(name).add({ position: task.step(), mode, value });
    if (mode === "provide") this.writers.get(name)?.wakeAll();
  }

  read(name: string, task: Task, earlier?: Reading): Reading {
    return this.region(name).read(task.step(), earlier);
  }

  hasContent(name: string, task: Task): boolean {
    return this.region(name).hasContent(task.step());
  }

  /** Every write that was made in a task or in those it started, in document order. */
  writtenIn({ start }: Task): (RegionWrite & { name: string })[] {
    return [...this.regions.values()]
      .flatMap((region) => region.within(start).map((write) => ({ ...write, name: region.name })))
      .sort((a, b) => compareDocumentOrder(a.position, b.position));
  }

  /** Whether a reader has to wait. The name may be `ANY`. */
  isUnsettled(name: string, reader: Task): boolean {
    return (this.writerBefore(name, reader) ?? this.undecided(name, reader)) !== undefined;
  }

  /** Waits until no earlier task may write the region, and then until it is known whether the region is blank. */
  async settled(name: string, reader: Task): Promise<void> {
    for (let task = this.writerBefore(name, reader); task; task = this.writerBefore(name, reader)) {
      await this.writersOf(name).waitFor(task);
    }
    for (let write = this.undecided(name, reader); write; write = this.undecided(name, reader)) {
      write.value = await settle(write.value);
    }
  }

  private writerBefore(name: string, reader: Task): Task | undefined {
    if (this.tasks.isAlone(reader)) return undefined;
    const closedAt = this.regions.get(name)?.closedAt;
    const readAt = reader.position;
    const limit = closedAt && compareDocumentOrder(closedAt, readAt) < 0 ? closedAt : readAt;
    return this.writersOf(name).before(limit, reader);
  }

  private undecided(name: string, reader: Task): RegionWrite | undefined {
    if (name !== ANY) return this.regions.get(name)?.undecided(reader.position);
    return [...this.regions.values()].map((region) => region.undecided(reader.position)).find(Boolean);
  }

  private region(name: string): Region {
    return entryOf(this.regions, name, () => new Region(name));
  }

  private writersOf(name: string): OpenWriters {
    return entryOf(
      this.writers,
      name,
      () => new OpenWriters(this.tasks.open, (task) => this.mayWrite(task, name)),
    );
  }
}

async function settle(value: unknown): Promise<unknown> {
  const ready = await value;
  return Array.isArray(ready) ? Promise.all(ready.map(settle)) : ready;
}
