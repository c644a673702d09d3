import { settle } from "../escaping/html/held-value.ts";
import { Markup } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import type { Frame } from "../rendering/frame.ts";
import { InputLog } from "../rendering/inputs.ts";
import type { Render } from "../rendering/render.ts";
import type { Task } from "../rendering/tasks.ts";
import { isThenable } from "../support/guards.ts";
import { type Entry, withInputs } from "./entry.ts";
import { digestsOf } from "./input-digests.ts";
import { pack, type Write } from "./pack.ts";
import { isWithin } from "./single-flight.ts";

/** Records what a fragment prints, reads and writes while it renders, and makes its cache entry. */
export class Recording {
  private readonly render: Render;
  private readonly task: Task;
  private readonly reportsBefore: number;
  private readonly frame: Frame;
  private readonly watch: ReturnType<typeof InputLog.watch>;

  constructor(frame: Frame) {
    const { render, task } = frame;
    this.frame = frame;
    this.watch = InputLog.watch(render, task);
    this.render = render;
    this.task = task;
    this.reportsBefore = render.state(countReports).count;
  }

  /** The entry, at once if all is finished. It is `undefined` for a fragment that must not be kept. */
  finish(content: Rendered): Entry | undefined | Promise<Entry | undefined> {
    if (content instanceof Markup && !this.hasOpenTask()) {
      const writes = this.writes();
      if (!writes.some(({ values }) => values.some(isThenable))) return this.entryOf(content, writes);
    }
    // A failure shows where the fragment is printed.
    return this.finishLater(content).catch(() => this.stop());
  }

  stop(): undefined {
    this.watch.stop();
  }

  private async finishLater(content: Rendered): Promise<Entry | undefined> {
    const markup = await content;
    await this.render.tasks.allClosed((task) => isWithin(task, this.task));
    const writes = this.writes().map(async (write) => ({
      ...write,
      values: [await settle(write.values)].flat(Infinity),
    }));
    return this.entryOf(markup, await Promise.all(writes));
  }

  private entryOf(markup: Markup, writes: readonly Write[]): Entry | undefined {
    const { render } = this;
    // Output is not stored after an abort, or if a fallback has replaced a failed section.
    const isSound = !render.backpressure.aborted && render.state(countReports).count === this.reportsBefore;
    this.stop();
    const entry = isSound ? pack(markup, writes, render) : undefined;
    const { inputs } = this.watch;
    return entry && inputs.size > 0 ? withInputs(entry, digestsOf(inputs, this.frame)) : entry;
  }

  /** Most fragments start nothing and write to no region, and need no search. */
  private get hasStepped(): boolean {
    return this.task.position.at(-1) !== 0;
  }

  private hasOpenTask(): boolean {
    return this.hasStepped && [...this.render.tasks.open].some((task) => isWithin(task, this.task));
  }

  private writes(): Write[] {
    const written = this.hasStepped ? this.render.regions.writtenIn(this.task) : [];
    return written.map(({ name, mode, value }) => ({ name, mode, values: [value].flat(Infinity) }));
  }
}

/** Counts the failures that a render reports from now on. */
function countReports(render: Render): { count: number } {
  const reports = { count: 0 };
  const { report } = render;
  const counted: Render["report"] = (error, emitted) => {
    reports.count++;
    report(error, emitted);
  };
  Object.assign(render, { report: counted });
  return reports;
}
