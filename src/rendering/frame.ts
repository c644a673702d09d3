import { NOWHERE } from "../errors/source-location.ts";
import { Output } from "../escaping/output.ts";
import type { ProgramFrame, Writer } from "../handlers/program.ts";
import type { Block, CoreView } from "../handlers/view.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import type { Backpressure } from "../output/backpressure.ts";
import type { Language } from "../output/markup.ts";
import { calledTooLate } from "./async-block.ts";
import { blame } from "./blame.ts";
import type { HelperSet } from "./helper-set.ts";
import type { CallSite } from "./partials/print-partial.ts";
import type { Render } from "./render.ts";
import { Format1Runtime, Runtime } from "./runtime.ts";
import { isOrderObserved } from "./streaming/observed-order.ts";
import type { Task, TaskMode } from "./tasks.ts";

/** Where output goes: text to `out`, and writes to regions to the position of `task` in document order. */
export interface Destination {
  readonly out: Output;
  readonly task: Task;
}

/** One run of a template, or of a task within it. Like a stack frame, it knows its caller and its position. */
export class Frame implements ProgramFrame, Destination {
  readonly render: Render;
  readonly template: Template;
  /** The frame that rendered this template. */
  readonly parent: Frame | undefined;
  readonly finder: Finder;
  /** The output that holds this frame's result. To write on behalf of a caller, use `current`. */
  out: Output;
  readonly depth: number;
  readonly language: Language;
  readonly margin: number;
  task: Task;
  /** The offset of the statement that is running. */
  at = NOWHERE;
  /** The offset in the parent of the call that made this frame. */
  calledAt: number;
  /** What `yield` calls, in a partial that was given a block. */
  block: Block | undefined = undefined;
  isPartial = false;
  writer: Writer<Frame> | undefined = undefined;
  /** The margin of the partials that this frame is rendering now. */
  innerMargin = 0;
  callSites: CallSite | undefined = undefined;
  private viewMade: CoreView | undefined = undefined;
  private runtimeMade: Runtime | undefined = undefined;

  constructor(
    render: Render,
    template: Template,
    parent: Frame | undefined,
    finder: Finder,
    out: Output,
    isFork = false,
  ) {
    this.render = render;
    this.template = template;
    this.parent = parent;
    this.finder = finder;
    this.out = out;
    this.depth = parent ? parent.depth + 1 : 0;
    this.language = template.source.language;
    this.task = parent ? parent.currentTask : render.tasks.root;
    this.calledAt = parent ? parent.at : NOWHERE;
    this.margin = parent ? parent.innerMargin : 0;
    if (parent && !isFork) render.search?.inherit(out, parent.current.out, "template");
  }

  get view(): CoreView {
    this.viewMade ??= this.render.helpers.createView(this);
    return this.viewMade;
  }

  get runtime(): Runtime {
    this.runtimeMade ??= this.template.buildFormat === 1 ? new Format1Runtime(this) : new Runtime(this);
    return this.runtimeMade;
  }

  /** The frame of the page or the layout that this one is part of. */
  get top(): Frame {
    return this.parent?.top ?? this;
  }

  get backpressure(): Backpressure {
    return this.render.backpressure;
  }

  get assigns(): Record<string, unknown> {
    return this.render.assigns;
  }

  get helpers(): HelperSet["functions"] {
    return this.render.helpers.functions;
  }

  /**
   * Where output goes now: to the destination of the code that is running. Code that the engine did
   * not resume, such as a callback or a builder after `await`, falls back to the task that it belongs to.
   */
  get current(): Destination {
    return this.render.running ?? this.writer?.task ?? this;
  }

  get isOrderObserved(): boolean {
    return isOrderObserved(this);
  }

  get currentTask(): Task {
    return this.current.task;
  }

  /** The current output, for a block or a helper that is about to write to it. */
  enter(): Output {
    const { out } = this.current;
    if (out.closed) throw calledTooLate();
    return out;
  }

  /** Makes this frame the current destination until a function returns. */
  run<Result>(work: () => Result): Result {
    return this.render.runAt(this, work);
  }

  /** Makes another output the current one until a function returns. The task stays the same. */
  runInto<Result>(out: Output, work: () => Result): Result {
    this.render.search?.inherit(out, this.current.out, "helper");
    return this.render.runAt({ out, task: this.currentTask }, work);
  }

  /** Stops being the current destination before a wait, and lets readers take what is written. */
  pause(): void {
    if (this.render.running?.out === this.out) this.render.running = undefined;
    this.out.notify();
  }

  resume(): void {
    this.render.running = this;
  }

  /** Starts a task, for work that goes on after this frame has moved on. Call `end` on the result. */
  fork(out = new Output(), mode?: TaskMode): Frame {
    const fork = new Frame(this.render, this.template, this.parent, this.finder, out, true);
    fork.task = this.render.tasks.fork(this.currentTask, this, mode);
    if (mode !== "whole") this.render.search?.inherit(out, this.current.out, "helper");
    fork.at = this.at;
    fork.calledAt = this.calledAt;
    fork.block = this.block;
    fork.isPartial = this.isPartial;
    fork.innerMargin = this.innerMargin;
    fork.writer = this.writer;
    return fork;
  }

  /** Starts a task that has no output of its own, as an async helper needs. Call `closeTask` on the result. */
  openTask(): Frame {
    return this.fork(this.current.out);
  }

  closeTask(): void {
    this.render.tasks.close(this.task);
  }

  renderAt(margin: number, args: readonly unknown[]): unknown {
    this.innerMargin = margin;
    try {
      return this.helpers.render?.apply(this.view, [...args]);
    } finally {
      this.innerMargin = 0;
    }
  }

  write(output: unknown): void {
    this.out.verbatim(output, this);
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
    this.closeTask();
    this.render.timings?.leave(this);
  }
}
