import type { Render } from "./render.ts";
import type { CoreSettings } from "./settings.ts";
import type { Task } from "./tasks.ts";
import type { Exchange } from "./view-request.ts";

/** What output is made for: a render, or a controller's action. */
export interface InputContext {
  readonly settings: CoreSettings;
  readonly exchange: Exchange | undefined;
  /** Only `InputLog` uses this field. Every helper call checks it, which a WeakMap would make slower. */
  readonly inputLog?: InputLog | undefined;
}

/**
 * One thing that output takes from its request or its scope, such as `["request", "params", "account"]`.
 * It is plain data, so that a stored fragment can list its inputs and another render can read them again.
 */
export type Input = readonly [kind: string, ...details: unknown[]];

/** Collects the inputs that are read within some tasks of one render. */
export class InputLog {
  /** The inputs, as JSON, by the start of the task that is watched. */
  private readonly watched = new Map<string, Set<string>>();
  private readonly render: Render;
  private isMuted = false;

  private constructor(render: Render) {
    this.render = render;
  }

  /** The log of a render, while some part of it is watched. */
  static of(context: InputContext): InputLog | undefined {
    const log = context.inputLog;
    return log?.watched.size && !log.isMuted ? log : undefined;
  }

  /** Starts to collect what a task reads, with the tasks within it. */
  static watch(render: Render, task: Task): { readonly inputs: Set<string>; stop(): void } {
    render.inputLog ??= new InputLog(render);
    const log = render.inputLog;
    const inputs = new Set<string>();
    const place = task.start.map((step) => `${step}.`).join("");
    log.watched.set(place, inputs);
    return { inputs, stop: () => log.watched.delete(place) };
  }

  /** Runs a function whose reads are the cache's own, and not those of a fragment. */
  static unnoted<Result>(render: Render, read: () => Result): Result {
    const log = InputLog.of(render);
    if (!log) return read();
    log.isMuted = true;
    try {
      return read();
    } finally {
      log.isMuted = false;
    }
  }

  add(input: string): void {
    const task = this.render.running?.task;
    // After a helper's own `await` the task is unknown, so the read counts for every watched one.
    if (!task) for (const inputs of this.watched.values()) inputs.add(input);
    else {
      let place = "";
      for (const step of task.start) {
        place += `${step}.`;
        this.watched.get(place)?.add(input);
      }
    }
  }
}

/** Tells the cached fragments that are being made that they depend on an input. */
export function noteInput(context: InputContext, ...input: Input): void {
  InputLog.of(context)?.add(JSON.stringify(input));
}
