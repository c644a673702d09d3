import { settle } from "../escaping/html/held-value.ts";
import { Markup } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import type { Frame } from "../rendering/frame.ts";
import { InputLog } from "../rendering/inputs.ts";
import type { Render } from "../rendering/render.ts";
import type { Task } from "../rendering/tasks.ts";
import { isThenable } from "../support/guards.ts";
import { type Entry, withInputs } from "./entry.ts";
import type { FragmentCode } from "./fragment-code.ts";
import { digestsOf, UNKNOWABLE } from "./input-digests.ts";
import { inputSourceOf } from "./input-source.ts";
import { pack, type Write } from "./pack.ts";

const NOT_KEPT =
  "a fragment is not cached, because its code does not show what it reads from the request, the reply or " +
  "the controller. Read that before the block, and put it in the key.";

/** Records what a fragment prints, reads and writes while it renders, and makes its cache entry. */
export class Recording {
  private readonly render: Render;
  private readonly task: Task;
  private readonly reportsBefore: number;
  private readonly frame: Frame;
  private readonly watch: ReturnType<typeof InputLog.watch>;
  private readonly code: FragmentCode;

  constructor(frame: Frame, code: FragmentCode) {
    this.code = code;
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
    await this.render.tasks.closedWithin(this.task);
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
    if (!entry || this.watch.inputs.size === 0) return entry;
    const inputs = this.inputs();
    if (inputs?.length === 0) return entry;
    const digests = inputs && digestsOf(inputs, this.frame);
    if (digests && !Object.values(digests).includes(UNKNOWABLE)) return withInputs(entry, digests);
    if (render.settings.reload) render.exchange?.log.info(`${this.frame.template.name.path}: ${NOT_KEPT}`);
    return undefined;
  }

  /** An object such as `request` notes only that it was reached. The code must tell what was read from it. */
  private inputs(): string[] | undefined {
    const inputs: string[] = [];
    for (const input of this.watch.inputs) {
      const [kind, name] = JSON.parse(input);
      if (kind !== "reached") inputs.push(input);
      else {
        const direct = inputSourceOf(this.render).directInputs(this.code, name);
        if (!direct) return undefined;
        inputs.push(...direct.map((each) => JSON.stringify(each)));
      }
    }
    return inputs;
  }

  /** Most fragments start nothing and write to no region, and need no search. */
  private get hasStepped(): boolean {
    return this.task.position.at(-1) !== 0;
  }

  private hasOpenTask(): boolean {
    return this.hasStepped && this.task.openWithin > 0;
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
