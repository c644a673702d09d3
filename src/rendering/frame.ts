import { NOWHERE } from "../errors/source-location.ts";
import { Output } from "../escaping/output.ts";
import type { ProgramFrame } from "../handlers/program.ts";
import type { Block, Locals, View } from "../helpers/view.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import type { Backpressure } from "../output/backpressure.ts";
import type { Language } from "../output/markup.ts";
import { forgiveRejection } from "../support/forgive-rejection.ts";
import { blame, noteError } from "./blame.ts";
import { calledTooLate, runBranch } from "./branch.ts";
import type { HelperSet } from "./helper-set.ts";
import { TaskLane } from "./lane.ts";
import { invalidLocals, resolveName, UNKNOWN, unknownName } from "./names.ts";
import type { Render } from "./render.ts";
import { explainRegionWait } from "./streaming/layout-waits.ts";
import { pacedIterable } from "./streaming/paced-iterable.ts";
import type { Task, TaskMode } from "./tasks.ts";

/**
 * One run of a template, or of an async block in it. Compiled ERB knows it as `$$f`, so its members
 * are part of the format of precompiled bundles.
 */
export class Frame implements ProgramFrame {
  readonly render: Render;
  readonly template: Template;
  /** The frame that rendered this template. */
  readonly parent: Frame | undefined;
  readonly finder: Finder;
  readonly out: Output;
  readonly depth: number;
  readonly assigns: Record<string, unknown>;
  readonly helpers: HelperSet["functions"];
  task: Task;
  /** The offset of the statement that is running. */
  at = NOWHERE;
  /** The offset in the parent of the call that made this frame. */
  calledAt: number;
  /** What `yield` calls, in a partial that was given a block. */
  block: Block | undefined = undefined;
  isPartial = false;
  margin: number;
  redirect: ProgramFrame["redirect"] = undefined;
  cursor: ProgramFrame["cursor"] = undefined;
  /** The margin of the partials that this frame is rendering now. */
  innerMargin = 0;
  private viewMade: View | undefined = undefined;

  constructor(render: Render, template: Template, parent: Frame | undefined, finder: Finder, out: Output) {
    this.render = render;
    this.template = template;
    this.parent = parent;
    this.finder = finder;
    this.out = out;
    this.depth = parent ? parent.depth + 1 : 0;
    this.assigns = render.assigns;
    this.helpers = render.helpers.functions;
    this.task = parent ? parent.currentTask : render.tasks.root;
    this.calledAt = parent ? parent.at : NOWHERE;
    this.margin = parent ? parent.innerMargin : 0;
  }

  get view(): View {
    this.viewMade ??= this.render.helpers.createView(this);
    return this.viewMade;
  }

  /** The frame of the page or the layout that this one is part of. */
  get top(): Frame {
    return this.parent?.top ?? this;
  }

  get backpressure(): Backpressure {
    return this.render.backpressure;
  }

  get language(): Language {
    return this.template.source.language;
  }

  /** Where a block that is called now writes: to its caller's output, else to its own template's. */
  get currentOut(): Output {
    return this.render.out ?? this.out;
  }

  get currentTask(): Task {
    if (this.render.out) return this.render.task;
    return ((this.cursor?.lane() as TaskLane | undefined)?.frame ?? this).task;
  }

  /** A frame for work that goes on after this one has moved on. Its task must be closed, as `end` does. */
  fork(out = new Output(), mode?: TaskMode): Frame {
    const fork = new Frame(this.render, this.template, this.parent, this.finder, out);
    fork.task = this.render.tasks.fork(this.currentTask, this, mode);
    fork.at = this.at;
    fork.calledAt = this.calledAt;
    fork.block = this.block;
    fork.isPartial = this.isPartial;
    fork.innerMargin = this.innerMargin;
    fork.redirect = this.redirect;
    fork.cursor = this.cursor;
    return fork;
  }

  openLane(): TaskLane {
    return new TaskLane(this);
  }

  /** Makes an output the current one until a function returns. */
  run<Result>(work: () => Result, out = this.out, task = this.task): Result {
    const { render } = this;
    const { out: outBefore, task: taskBefore } = render;
    render.out = out;
    render.task = task;
    try {
      return work();
    } finally {
      render.out = outBefore;
      render.task = taskBefore;
    }
  }

  renderAt(margin: number, args: readonly unknown[]): unknown {
    this.innerMargin = margin;
    try {
      return this.helpers.render?.apply(this.view, [...args]);
    } finally {
      this.innerMargin = 0;
    }
  }

  // Names

  read(name: string, locals: Locals, at: number): unknown {
    const value = resolveName(name, locals, this);
    if (value !== UNKNOWN) return value;
    this.at = at;
    throw unknownName(name, locals, this);
  }

  peek(name: string, locals: Locals): unknown {
    const value = resolveName(name, locals, this);
    return value === UNKNOWN ? undefined : value;
  }

  refuseLocals(given: Locals, declared: readonly string[], required: readonly string[]): never {
    throw invalidLocals(given, declared, required, this.isPartial);
  }

  // Blocks and waiting

  enter(): Output {
    const out = this.currentOut;
    if (out.closed) throw calledTooLate();
    return out;
  }

  branch(body: (frame: Frame) => Promise<unknown>): Promise<unknown> {
    return runBranch(this.fork(), this.currentOut, body);
  }

  /** Comes before every `await`, and passes its operand through. */
  pause<Value>(value?: Value): Value | undefined {
    if (this.render.out === this.out) this.render.out = undefined;
    this.out.notify();
    return value;
  }

  /** Comes after every `await`, and passes its result through. */
  resume<Value>(value?: Value): Value | undefined {
    this.render.out = this.out;
    this.render.task = this.task;
    return value;
  }

  paced(source: Iterable<unknown> | AsyncIterable<unknown>): AsyncIterable<unknown> {
    return pacedIterable(source, this);
  }

  /** Passes a value through. If it is a promise that fails before the template comes to it, that is no crash. */
  keep<Value>(value: Value): Value {
    return forgiveRejection(value);
  }

  mustWait(region: string): boolean {
    return this.render.regions.isUnsettled(region, this.task);
  }

  waitFor(region: string): Promise<void> {
    this.pause();
    explainRegionWait(this, region);
    return this.backpressure.yieldTo(this.render.regions.settled(region, this.task), this.out);
  }

  // Failing and ending

  note(error: unknown): unknown {
    noteError(error, this);
    return error;
  }

  blamer(): (error: unknown) => unknown {
    const { at } = this;
    return (error) => blame(error, this, at);
  }

  fail(error: unknown): void {
    this.render.fail(this.out, blame(error, this, this.at));
  }

  endAfter(work: PromiseLike<unknown>): void {
    work.then(undefined, (error: unknown) => this.fail(error)).then(() => this.end());
  }

  end(): void {
    this.pause();
    this.out.close();
    this.render.tasks.close(this.task);
    this.render.timings?.leave(this);
  }
}
