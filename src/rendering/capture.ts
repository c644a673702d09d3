import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { ESCAPERS, escapedText } from "../escaping/escaper.ts";
import { Output } from "../escaping/output.ts";
import type { Block } from "../handlers/view.ts";
import { Markup } from "../output/markup.ts";
import { PendingMarkup, type Rendered } from "../output/pending-markup.ts";
import { isThenable } from "../support/guards.ts";
import { BlockPromise } from "./async-block.ts";
import { isLazy } from "./fragments/lazy.ts";
import type { Frame } from "./frame.ts";
import { sharedOutputOf } from "./in-place.ts";

/** Takes what a block prints, or if it prints nothing, what it returns. An async block gives pending markup. */
export function captureBlock(frame: Frame, block: Block, args: readonly unknown[] = []): Rendered {
  if (typeof block !== "function") {
    throw invalidArgument(`A block must be a function, but is ${describe(block)}. Write () => { %> … <% }.`);
  }
  const { writer, render } = frame;
  const out = new Output();
  const { current } = frame;
  render.search?.inherit(out, current.out, "helper");
  // This is `Frame.runInto` without a closure.
  const before = render.running;
  render.running = { out, task: current.task };
  let result: unknown;
  try {
    if (writer) result = writer.callInto(out, block, args);
    else result = args.length === 0 ? block() : block(...(args as never[]));
  } finally {
    render.running = before;
  }
  return conclude(frame, out, result);
}

/** Lets a block write straight to the current output if it can. The result is what is left to print. */
export function printBlock(frame: Frame, block: Block, args: readonly unknown[]): Rendered | undefined {
  const out = sharedOutputOf(frame);
  if (out === undefined) return captureBlock(frame, block, args);
  const { partCount, text } = out;
  let result: unknown;
  try {
    result = args.length === 0 ? block() : block(...(args as never[]));
  } catch (error) {
    out.rewind(partCount, text);
    throw error;
  }
  out.wayOut = "";
  out.endUnit();
  if (result === undefined) return undefined;
  const hasPrinted = out.partCount !== partCount || out.text.length !== text.length;
  return conclude(frame, new Output(), result, hasPrinted);
}

/** Finishes the output of a block that has returned. `hasPrinted` says that it printed to another output. */
function conclude(frame: Frame, out: Output, result: unknown, hasPrinted = false): Rendered {
  const { language } = frame;
  if (out.skips && isLazy(result)) {
    // A returned value is printed, so it is skipped as the value of a tag would be.
    frame.render.search?.takeOver(out);
    return out.finish(language);
  }
  if (isThenable(result) && !(result instanceof PendingMarkup)) {
    const blame = frame.blamer();
    Promise.resolve(result)
      .then((value) => {
        const isEmpty = result instanceof BlockPromise ? result.out.isEmpty : out.isEmpty && !hasPrinted;
        if (isEmpty) writeResult(out, value, frame);
        out.close();
      })
      .catch((error: unknown) => frame.render.fail(out, blame(error)));
    return out.rendered(language);
  }
  if (out.isEmpty && !hasPrinted) {
    if (typeof result === "string") return escapedText(result, language);
    if (result instanceof Markup && ESCAPERS[language].trusts(result.kind)) return result;
    writeResult(out, result, frame);
  }
  return out.finish(language);
}

/** A returned partial of code is text in HTML. It is noted, because the block may be printed in a script or a style. */
function writeResult(out: Output, result: unknown, frame: Frame): void {
  const isOutput = result instanceof Markup || result instanceof PendingMarkup;
  if (isOutput && frame.language === "html" && !ESCAPERS.html.trusts(result.kind))
    out.noted.html(result, frame);
  else out.write(result, ESCAPERS[frame.language], frame);
}
