import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { type Effects, UNKNOWN_EFFECTS } from "../compiler/effects/effects.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { Output } from "../escaping/output.ts";
import type { Backpressure } from "../output/backpressure.ts";
import { PendingMarkup } from "../output/pending-markup.ts";
import { isThenable } from "../support/guards.ts";
import type { Host, HostTask } from "../xml/builder/document.ts";
import type { TemplateContext, TemplateFunction, TemplateProgram } from "./handler.ts";
import { effectsOfFunction } from "./read-function.ts";
import type { Block, Locals } from "./view.ts";

export type CompiledErb = (runtime: ProgramFrame["runtime"], locals: Locals) => void;

/** A template in the form that the engine runs, whichever handler made it. */
export interface Program extends TemplateProgram {
  readonly effects: Effects;
  /** The compiled function, if the template is ERB. Calling it directly saves the calls that `run` makes. */
  readonly erb?: CompiledErb | undefined;
  /** The offset in the template at which an error was thrown, if its stack tells. */
  readonly trace?: ((error: unknown) => number | undefined) | undefined;
}

/** The context of a program, with the members that are not public. rendering/frame.ts implements it. */
export interface ProgramFrame extends TemplateContext, Host {
  readonly out: Output;
  readonly backpressure: Backpressure;
  /** What compiled ERB calls: see rendering/runtime.ts. */
  readonly runtime: object;
  /** The depth at which a builder partial starts. */
  readonly margin: number;
  writer: Writer | undefined;
  /** Ends when the work resolves, and fails if it rejects. */
  endAfter(work: PromiseLike<unknown>): void;
}

/** A builder indents and closes tags on the way to an output, so helpers write through this to reach it. */
export interface Writer<Task = HostTask> {
  /** The depth of indentation at the current position. */
  readonly margin: number;
  /** The task of the async block that is running now, if there is one. */
  readonly task: Task | undefined;
  print(content: unknown): void;
  /** Calls a block, with the builder writing to another output. */
  callInto(out: Output, block: Block, args: readonly unknown[]): unknown;
}

/** What the ERB handler makes of a compiled module. */
export class ErbProgram implements TemplateProgram {
  readonly async: boolean;
  readonly erb: CompiledErb;

  constructor(erb: CompiledErb, isAsync: boolean) {
    this.async = isAsync;
    this.erb = erb;
  }

  run(frame: ProgramFrame, locals: Locals): void {
    const { erb } = this;
    erb(frame.runtime, locals);
  }
}

/** Runs a program, which writes to the frame's output. */
export function runProgram(program: Program, frame: ProgramFrame, locals: Locals): void {
  const { erb } = program;
  if (erb === undefined) program.run(frame, locals);
  else erb(frame.runtime, locals);
}

/** The program for what a handler made. Unless effects are given, those of a function are read from it. */
export function toProgram(
  template: TemplateFunction | TemplateProgram,
  helpers: HelperDeclarations,
  { effects, trace }: { effects?: Effects | undefined; trace?: Program["trace"] } = {},
): Program {
  if (typeof template === "function") {
    return {
      get effects() {
        return effects ?? effectsOfFunction(template, "template", helpers);
      },
      trace,
      async: true,
      run: (frame: ProgramFrame, locals) =>
        conclude(frame, () => {
          const result = template({ ...frame.assigns, ...locals }, frame.view);
          const write = (value: unknown): undefined => void frame.write(value);
          return isThenable(result) && !(result instanceof PendingMarkup)
            ? result.then(write)
            : write(result);
        }),
    };
  }
  if (typeof template?.run !== "function") throw notATemplate("instantiate", template);
  const run = template.run.bind(template);
  const erb = template instanceof ErbProgram ? template.erb : undefined;
  return { effects: effects ?? UNKNOWN_EFFECTS, trace, async: template.async, run, erb };
}

export function notATemplate(method: string, result: unknown): Error {
  return invalidArgument(
    `The handler's ${method}() returned ${describe(result)}. Return a function, (data, view) => output.`,
  );
}

/** Does the work of an async program, and ends the frame as soon as that is done. */
export function conclude(frame: ProgramFrame, work: () => PromiseLike<unknown> | undefined): void {
  let pending: PromiseLike<unknown> | undefined;
  try {
    pending = work();
  } catch (error) {
    frame.fail(error);
  }
  if (pending) frame.endAfter(pending);
  else frame.end();
}
