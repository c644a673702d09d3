import type { Lane } from "../xml/builder/document.ts";
import type { Frame } from "./frame.ts";

/** A task for work that has no output of its own: an async helper, or a builder's block. */
export class TaskLane implements Lane {
  readonly frame: Frame;

  constructor(caller: Frame) {
    this.frame = caller.fork(caller.currentOut);
  }

  run<Result>(work: () => Result): Result {
    return this.frame.run(work);
  }

  close(): void {
    this.frame.render.tasks.close(this.frame.task);
  }
}
