import { ESCAPERS } from "../../escaping/escaper.ts";
import type { Output } from "../../escaping/output.ts";
import { type Program, runProgram } from "../../handlers/program.ts";
import type { Template } from "../../lookup/template.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { blame } from "../blame.ts";
import type { Frame } from "../frame.ts";
import { innerFrame, NO_LOCALS, renderInner } from "../run-template.ts";
import { ITEM_CACHE } from "../settings.ts";
import type { ItemRenderer } from "./item-cache.ts";
import type { Iteration } from "./items.ts";
import { localNameOf, mayRead, type PartialCall, renderPartial } from "./partial.ts";
import { partialOf } from "./record-partial.ts";
import { isRenderable, renderSelf } from "./renderable.ts";

/** What is worked out once for all the items that have one partial. */
interface Plan {
  readonly template: Template;
  readonly name: string;
  readonly counterName: string | undefined;
  readonly iterationName: string | undefined;
  /** A frame that serves every item and writes straight to the collection's output, if the partial allows. */
  readonly shared: { readonly frame: Frame; readonly program: Program } | undefined;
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

  /** Continues in another frame, because the first one has gone on to later output. */
  moveTo(caller: Frame): void {
    this.caller = caller;
    this.out = caller.out;
    this.plan = undefined;
  }

  /** The collection's output must be the current one. */
  write(item: unknown): void {
    const { call, out } = this;
    if (!call.template && isRenderable(item)) {
      this.nextIndex();
      this.print(renderSelf(this.caller, item, call.block));
      return;
    }
    const template = call.template ?? partialOf(item, this.caller, call.finder);
    if (this.plan?.template !== template) this.plan = this.planFor(template);
    const { name, counterName, iterationName, shared } = this.plan;
    const index = this.nextIndex();

    // A literal with a computed key is slow once V8 has seen it with several keys.
    const locals: Record<string, unknown> = call.locals === NO_LOCALS ? {} : { ...call.locals };
    locals[name] = item;
    if (counterName) locals[counterName] = index;
    if (iterationName) locals[iterationName] = this.iterationAt(index);

    if (!shared)
      this.print(this.plan.fromCache?.(locals) ?? renderPartial(call, template, locals, this.caller));
    else {
      try {
        runProgram(shared.program, shared.frame, locals);
      } catch (error) {
        throw blame(error, shared.frame, shared.frame.at);
      }
    }
    out.cutIfLong();
  }

  /** Counts an item, and writes the spacer that comes before it. */
  private nextIndex(): number {
    const { call } = this;
    if (this.index > 0 && call.spacer) {
      this.spacer ??= renderInner(this.caller, call.spacer, call.finder, call.locals);
      this.print(this.spacer);
    }
    return this.index++;
  }

  private print(rendered: Rendered): void {
    this.out.write(rendered, ESCAPERS[languageOf(this.call)], this.caller);
  }

  private planFor(template: Template): Plan {
    const { as, layout, finder, block } = this.call;
    const name = as ?? localNameOf(template);
    const ifRead = (local: string): string | undefined =>
      mayRead(template, local) || mayRead(layout, local) ? local : undefined;
    const frame = innerFrame(this.caller, template, finder, this.out);
    frame.block = block;
    const { program } = template;
    const fromCache = frame.render.settings[ITEM_CACHE]?.rendererFor(this.call, this.caller, template, name);
    const needsOwnRun = fromCache || layout || program.async || frame.render.timings;
    return {
      template,
      name,
      counterName: ifRead(`${name}Counter`),
      iterationName: ifRead(`${name}Iteration`),
      shared: needsOwnRun || frame.language !== languageOf(this.call) ? undefined : { frame, program },
      fromCache,
    };
  }
}

export function languageOf({ layout, template, finder }: PartialCall): Frame["language"] {
  return (layout ?? template)?.source.language ?? finder.catalog.formats.languageOf(finder.format);
}
