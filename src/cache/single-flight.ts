import type { Frame } from "../rendering/frame.ts";
import type { Render } from "../rendering/render.ts";
import type { Task } from "../rendering/tasks.ts";
import type { Entry } from "./entry.ts";

/** How long others wait for a fragment, in milliseconds. What it awaits may hang, or be waiting for them. */
const PATIENCE = 5000;

/** The flights whose blocks a render is running, by the task of the block. */
const createLeading = () => new Map<Task, SingleFlight>();

/** Lets concurrent renders share one fetch or one render of a fragment, which prevents a cache stampede. */
export class SingleFlight {
  private readonly render: Render;
  private readonly landing: Promise<Entry | undefined>;
  private readonly release: () => void;
  private readonly forgetAbort: () => void;
  private resolve!: (entry: Entry | undefined) => void;
  private task: Task | undefined;
  private landed = false;
  private timer: NodeJS.Timeout | undefined;
  /** For how many other flights its block is waiting. */
  private waits = 0;

  /** Registers itself in `flights`, unless that has one for the key already. */
  constructor(flights: Map<string, SingleFlight>, key: string, render: Render) {
    this.render = render;
    this.landing = new Promise((resolve) => {
      this.resolve = resolve;
    });
    if (!flights.has(key) && !render.backpressure.aborted) flights.set(key, this);
    this.release = () => flights.get(key) === this && flights.delete(key);
    this.forgetAbort = render.backpressure.onAbort(() => this.land(undefined));
  }

  runsIn(task: Task): void {
    if (this.landed) return;
    this.task = task;
    this.render.state(createLeading).set(task, this);
  }

  /** Waits for the entry. The result is `undefined` where waiting could cause a deadlock. */
  follow({ render, currentTask }: Frame): Promise<Entry | undefined> | undefined {
    if (this.landed) return this.landing;
    const leading = render.state(createLeading);
    const around: SingleFlight[] = [];
    for (let task: Task | undefined = currentTask; task; task = task.parent) {
      const flight = leading.get(task);
      if (flight) around.push(flight);
    }
    if (around.includes(this) || (around.length > 0 && this.waits > 0)) return undefined;
    this.timer ??= setTimeout(() => this.land(undefined), PATIENCE);
    for (const flight of around) flight.waits++;
    return this.landing.finally(() => {
      for (const flight of around) flight.waits--;
    });
  }

  /** Resolves every waiter. Later renders get the entry from here until the store has it. */
  land(entry: Entry | undefined, keeping?: Promise<void>): void {
    if (this.landed) return;
    this.landed = true;
    clearTimeout(this.timer);
    this.forgetAbort();
    if (this.task) this.render.state(createLeading).delete(this.task);
    this.resolve(entry);
    if (keeping) keeping.then(this.release);
    else this.release();
  }
}
