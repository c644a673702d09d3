import { entryOf } from "../../support/entry-of.ts";
import { compareDocumentOrder, type DocumentOrder, type Task } from "../tasks.ts";
import { OrderedList } from "./ordered-list.ts";

/**
 * The running tasks that may still write one region, and the readers that wait for them. A reader waits
 * for the nearest one only, so the end of a task wakes few readers, however many are waiting.
 */
export class OpenWriters {
  private readonly mayWrite: (task: Task) => boolean;
  /** The tasks of the page itself are under `undefined`. Those of a deferred section are under its task. */
  private readonly bySection = new Map<Task | undefined, OrderedList<Task>>();
  private readonly waiting = new Map<Task, (() => void)[]>();

  constructor(running: Iterable<Task>, mayWrite: (task: Task) => boolean) {
    this.mayWrite = mayWrite;
    for (const task of running) this.add(task);
  }

  add(task: Task): void {
    if (!this.mayWrite(task)) return;
    entryOf(this.bySection, task.deferral, () => new OrderedList<Task>(({ start }) => start)).add(task);
  }

  delete(task: Task): void {
    this.bySection.get(task.deferral)?.delete(task);
    this.wake(task);
  }

  /** The nearest task that may write before a position. Nothing outside a deferred section waits for that section. */
  before(position: DocumentOrder, { deferral }: Task): Task | undefined {
    return (deferral && this.lastBefore(position, deferral)) ?? this.lastBefore(position, undefined);
  }

  /** Resolves when a task ends, or at `wakeAll`. */
  waitFor(task: Task): Promise<void> {
    return new Promise((resolve) => entryOf(this.waiting, task, () => []).push(resolve));
  }

  wakeAll(): void {
    for (const task of this.waiting.keys()) this.wake(task);
  }

  private wake(task: Task): void {
    for (const resolve of this.waiting.get(task) ?? []) resolve();
    this.waiting.delete(task);
  }

  private lastBefore(position: DocumentOrder, section: Task | undefined): Task | undefined {
    const tasks = this.bySection.get(section);
    if (!tasks) return undefined;
    // The reader and the tasks around it also start before the position, but they write after it.
    for (let index = tasks.countBefore(position) - 1; index >= 0; index--) {
      const task = tasks.items[index]!;
      if (compareDocumentOrder(task.position, position) < 0) return task;
    }
    return undefined;
  }
}
