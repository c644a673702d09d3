import { ViewError } from "../errors/view-error.ts";
import { Output } from "../escaping/output.ts";
import { runProgram } from "../handlers/program.ts";
import type { Block, Locals } from "../handlers/view.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Template } from "../lookup/template.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { eachValue } from "../support/each-value.ts";
import { forgiveRejection } from "../support/forgive-rejection.ts";
import { blame, withCallers } from "./blame.ts";
import { Frame } from "./frame.ts";

/** How deep templates may render one another. */
const DEEPEST_NESTING = 200;

export const NO_LOCALS: Locals = Object.freeze({});

/** A frame for a template that another one renders. */
export function innerFrame(caller: Frame, template: Template, finder: Finder, out: Output): Frame {
  caller.backpressure.throwIfAborted();
  if (caller.depth >= DEEPEST_NESTING) {
    throw new ViewError(
      "AV_LIMIT",
      `Templates are nested ${DEEPEST_NESTING} deep at "${template.name.path}", which is the limit. ` +
        "If one renders itself, give it a condition that ends that.",
    );
  }
  const frame = new Frame(caller.render, template, caller, finder.inside(template), out);
  if (template.error) throw withCallers(template.error, frame);
  frame.isPartial = template.isPartial;
  return frame;
}

export function renderInner(
  caller: Frame,
  template: Template,
  finder: Finder,
  locals: Locals,
  block?: Block,
): Rendered {
  const frame = innerFrame(caller, template, finder, new Output());
  frame.block = block;
  return renderFrame(frame, locals);
}

/** Runs a frame's template, and gives its output. */
export function renderFrame(frame: Frame, locals: Locals): Rendered {
  const { out, language } = frame;
  if (!frame.template.program.async) {
    execute(frame, locals);
    return out.finish(language);
  }
  eachValue(locals, forgiveRejection);
  frame.task = frame.render.tasks.fork(frame.task, frame);
  execute(frame, locals);
  if (!out.failure) return out.rendered(language);
  out.markUsed();
  throw out.failure.error;
}

/** Runs a frame's template, which writes to the frame's output. This is `Frame.run` without a closure. */
function execute(frame: Frame, locals: Locals): void {
  const { render } = frame;
  const before = render.running;
  const { program } = frame.template;
  render.timings?.enter(frame);
  frame.resume();
  try {
    runProgram(program, frame, locals);
  } catch (error) {
    throw blame(error, frame, frame.at);
  } finally {
    render.running = before;
    if (render.timings && !program.async) render.timings.leave(frame);
  }
}
