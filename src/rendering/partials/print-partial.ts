import { Output } from "../../escaping/output.ts";
import type { CompiledErb } from "../../handlers/program.ts";
import type { Block, Locals } from "../../handlers/view.ts";
import type { Template } from "../../lookup/template.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { blame } from "../blame.ts";
import type { Frame } from "../frame.ts";
import { sharedOutputOf } from "../in-place.ts";
import { innerFrame, renderInner } from "../run-template.ts";

/** Stands for the output of a partial that has printed in place, so that a late callback of it is refused. */
const FINISHED = new Output();
FINISHED.close();

/** What a tag has found out about its partial. A tag in a loop needs it again for each item. */
export interface CallSite {
  readonly at: number;
  readonly name: string;
  readonly template: Template;
  /** The partial's code, if it can print in place: it is ERB for HTML, and never waits. */
  readonly erb: CompiledErb | undefined;
  /** The frame of the last call, unless that had a block. Code that waits may still yield to a block. */
  frame: Frame | undefined;
  /** Another tag of the same template. */
  readonly next: CallSite | undefined;
}

/** Writes a partial straight to the current output if it can, and else gives its output. */
export function printPartial(
  caller: Frame,
  name: string,
  locals: Locals,
  block: Block | undefined,
): Rendered | undefined {
  let site = caller.callSites;
  while (site !== undefined && site.at !== caller.at) site = site.next;
  if (site === undefined) {
    site = newSite(caller, name);
    caller.callSites = site;
  } else if (site.name !== name) site = newSite(caller, name);

  const { erb } = site;
  const out = sharedOutputOf(caller);
  if (out === undefined || erb === undefined)
    return renderInner(caller, site.template, caller.finder, locals, block);
  let { frame } = site;
  if (block !== undefined || frame === undefined || !isFree(frame, caller)) {
    frame = innerFrame(caller, site.template, caller.finder, out);
    frame.block = block;
    if (block === undefined) site.frame = frame;
  }
  return runInto(out, frame, erb, locals);
}

function newSite({ at, finder, template: { folder }, callSites }: Frame, name: string): CallSite {
  const template = finder.partial(name, folder);
  const isPlain = !template.error && !template.program.async && template.source.language === "html";
  return {
    at,
    name,
    template,
    erb: isPlain ? template.program.erb : undefined,
    frame: undefined,
    next: callSites,
  };
}

function isFree(frame: Frame, caller: Frame): boolean {
  return frame.out === FINISHED && frame.task === caller.currentTask && !frame.backpressure.aborted;
}

/** A partial that fails has printed nothing, in case its caller catches the error. */
function runInto(out: Output, frame: Frame, erb: CompiledErb, locals: Locals): undefined {
  const { partCount, text } = out;
  const { render } = frame;
  const before = render.running;
  frame.out = out;
  render.running = frame;
  try {
    erb(frame.runtime, locals);
  } catch (error) {
    out.rewind(partCount, text);
    throw blame(error, frame, frame.at);
  } finally {
    render.running = before;
    frame.out = FINISHED;
  }
  out.wayOut = "";
  return undefined;
}
