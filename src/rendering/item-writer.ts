import type { Template } from "../lookup/template.ts";
import { ESCAPERS } from "../output/escaper.ts";
import { PIECE_LENGTH } from "../output/fragment.ts";
import type { Output } from "../output/output.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { cachedItems, type ItemRenderer } from "./cache/cached-items.ts";
import type { Frame } from "./frame.ts";
import type { Iteration } from "./items.ts";
import { localNameOf, mayRead, type PartialCall, renderPartial } from "./partial.ts";
import { partialOf } from "./record-partial.ts";
import { execute, innerFrame, NO_LOCALS, renderInner } from "./run-template.ts";

/** What is worked out once for all the items that have one partial. */
interface Plan {
  readonly template: Template;
  readonly name: string;
  readonly counterName: string | undefined;
  readonly iterationName: string | undefined;
  /** A frame that serves every item and writes straight to the collection's output, if the partial allows. */
  readonly frame: Frame | undefined;
  readonly fromCache: ItemRenderer | undefined;
}

/** Writes the items of one collection, one after another. */
export class ItemWriter {
  index = 0;
  private readonly call: PartialCall;
  private readonly iterationAt: (index: number) => Iteration;
  private caller: Frame;
  private out: Output;
  private plan: Plan | undefined = undefined;
  private spacer: Rendered | undefined = undefined;

  constructor(call: PartialCall, out: Output, iterationAt: (index: number) => Iteration) {
    this.call = call;
    this.iterationAt = iterationAt;
    this.caller = call.caller;
    this.out = out;
  }

  /** Goes on in another frame, when the first has moved on. */
  moveTo(caller: Frame): void {
    this.caller = caller;
    this.out = caller.out;
    this.plan = undefined;
  }

  write(item: unknown): void {
    const { call, out } = this;
    const template = call.template ?? partialOf(item, this.caller, call.finder);
    if (this.plan?.template !== template) this.plan = this.planFor(template);
    const { name, counterName, iterationName, frame } = this.plan;
    const index = this.index++;

    const locals: Record<string, unknown> = call.locals === NO_LOCALS ? {} : { ...call.locals };
    locals[name] = item;
    if (counterName) locals[counterName] = index;
    if (iterationName) locals[iterationName] = this.iterationAt(index);

    if (index > 0 && call.spacer) {
      this.spacer ??= renderInner(this.caller, call.spacer, call.finder, call.locals);
      this.print(this.spacer);
    }
    if (frame) execute(frame, locals);
    else this.print(this.plan.fromCache?.(locals) ?? renderPartial(call, template, locals, this.caller));
    if (out.text.length > PIECE_LENGTH) out.cut();
  }

  private print(rendered: Rendered): void {
    this.out.write(rendered, ESCAPERS[languageOf(this.call)], this.caller);
  }

  private planFor(template: Template): Plan {
    const { as, layout, finder, block } = this.call;
    const name = as ?? localNameOf(template);
    const ifRead = (local: string): string | undefined =>
      mayRead(template, local) || mayRead(layout, local) ? local : undefined;
    let frame: Frame | undefined = innerFrame(this.caller, template, finder, this.out);
    frame.block = block;
    const fromCache = cachedItems(this.call, this.caller, template, name);
    if (fromCache || layout || template.program.async || frame.language !== languageOf(this.call))
      frame = undefined;
    return {
      template,
      name,
      counterName: ifRead(`${name}Counter`),
      iterationName: ifRead(`${name}Iteration`),
      frame,
      fromCache,
    };
  }
}

export function languageOf({ layout, template, finder }: PartialCall): Frame["language"] {
  return (layout ?? template)?.source.language ?? finder.catalog.formats.languageOf(finder.format);
}
