import { ViewError } from "../errors/view-error.ts";
import type { Frame } from "./frame.ts";

/** An async partial that renders itself twice would fill the memory long before it is nested too deep. */
const MOST_TASKS = 100_000;

/** A position in the order that the templates would run in if none of them ever waited. */
export type DocumentOrder = readonly number[];

export function compareDocumentOrder(a: DocumentOrder, b: DocumentOrder): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a[at] !== b[at]) return a[at]! - b[at]!;
  }
  return a.length - b.length;
}

/**
 * How a task's output is sent. A `deferred` task is sent after the page, which does not wait for it.
 * A `whole` task is needed in one piece, so nothing in it is deferred.
 */
export type TaskMode = "inherit" | "deferred" | "whole";

/** Work that runs in order: the render itself, or an async template or block within it. */
export class Task {
  readonly start: DocumentOrder;
  /** The frame that started the task. */
  readonly owner: Frame | undefined;
  /** The deferred task that this one is, or is part of. */
  readonly deferral: Task | undefined;
  /** Whether this task, or one around it, has the mode `whole`. */
  readonly whole: boolean;
  readonly parent: Task | undefined;
  /** How many tasks are running among this one and all that it started, directly or not. */
  openWithin = 0;
  private steps = 0;

  constructor(parent?: Task, owner?: Frame, mode: TaskMode = "inherit") {
    this.start = parent ? parent.step() : [];
    this.parent = parent;
    this.owner = owner;
    this.deferral = mode === "deferred" ? this : parent?.deferral;
    this.whole = mode === "whole" || parent?.whole === true;
  }

  /** The position of whatever this task does next. */
  get position(): DocumentOrder {
    return [...this.start, this.steps];
  }

  step(): DocumentOrder {
    return [...this.start, this.steps++];
  }
}

/** The tasks of one render that are still running. */
export class Tasks {
  readonly root = new Task();
  /** Is told of each task that starts or ends. The regions use this to track their writers. */
  watcher: { started(task: Task): void; ended(task: Task): void } | undefined = undefined;
  private running: Set<Task> | undefined;
  private overflow: ViewError | undefined;
  private waiting: (() => void)[] | undefined;
  private waitingWithin: Map<Task, () => void> | undefined;

  get isIdle(): boolean {
    return !this.running?.size;
  }

  /** Whether no task but this one is running. */
  isAlone(task: Task): boolean {
    return this.isIdle || (this.running?.size === 1 && this.running.has(task));
  }

  get open(): Iterable<Task> {
    return this.running ?? [];
  }

  fork(parent: Task, owner: Frame, mode?: TaskMode): Task {
    this.running ??= new Set();
    if (this.running.size >= MOST_TASKS) this.overflow ??= tooManyTasks();
    if (this.overflow) throw this.overflow;
    const task = new Task(parent, owner, mode);
    this.running.add(task);
    for (let outer: Task | undefined = task; outer; outer = outer.parent) outer.openWithin++;
    this.watcher?.started(task);
    return task;
  }

  close(task: Task): void {
    if (!this.running?.delete(task)) return;
    for (let outer: Task | undefined = task; outer; outer = outer.parent) {
      if (--outer.openWithin === 0) this.waitingWithin?.get(outer)?.();
    }
    this.watcher?.ended(task);
    this.notify();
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

  /** Waits for a task and all that it started. Only one caller may wait for each task. */
  async closedWithin(task: Task): Promise<void> {
    this.waitingWithin ??= new Map();
    const { waitingWithin } = this;
    while (task.openWithin > 0) await new Promise<void>((resolve) => waitingWithin.set(task, resolve));
    waitingWithin.delete(task);
  }

  /** Waits for the tasks that pass a test, or for all. */
  async allClosed(counts: (task: Task) => boolean = () => true): Promise<void> {
    for (const task of this.open) {
      while (counts(task) && this.running?.has(task)) await this.changed();
    }
  }
}

function tooManyTasks(): ViewError {
  return new ViewError(
    "AV_LIMIT",
    `${MOST_TASKS} async templates and blocks are waiting at once, which is the limit. ` +
      "If one renders itself, give it a condition that ends that. Stream a collection as long as this.",
  );
}
