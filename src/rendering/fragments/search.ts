import { randomUUID } from "node:crypto";
import type { Reach } from "../../compiler/effects/reach.ts";
import { Output } from "../../escaping/output.ts";
import type { Locals } from "../../handlers/view.ts";
import { Markup } from "../../output/markup.ts";
import type { OutputBuffer } from "../../output/output-buffer.ts";
import { PendingMarkup, type Rendered } from "../../output/pending-markup.ts";
import type { Frame } from "../frame.ts";
import type { Task } from "../tasks.ts";
import type { FragmentChoice } from "./choice.ts";
import type { SearchPlan } from "./plan.ts";

/** The state of an output that skips. It is lent while the lender is still at the tag that lent it. */
interface Loan {
  readonly lender: { readonly at: number };
  readonly at: number;
  readonly reach?: Reach;
  readonly locals?: Locals;
}

const NOT_LENT: Loan = { lender: { at: 0 }, at: 1 };

/** An output that a helper fills lends until a template takes over. */
const LENT_BY_HELPER: Loan = { lender: { at: 0 }, at: 0 };

/**
 * One render's search for the chosen fragments. Each prints itself between two marks, and is cut out of
 * the finished output. So a fragment that ran, but that the page never printed, is not sent.
 *
 * An output whose text is not needed _skips_. While one of its tags runs, it _lends_ that state to the
 * partials and blocks which the tag starts. Output that was skipped carries a mark of its own, which
 * shows if it ends up inside a chosen fragment after all.
 */
export class FragmentSearch {
  /** The names of all the fragments that were reached. */
  readonly reached = new Set<string>();
  /** Set by a page that must not be sent in part. */
  wantsWholePage = false;
  private readonly choice: FragmentChoice;
  private readonly plan: SearchPlan;
  /** It is random, so that no data can hold it. */
  private readonly mark = randomUUID();
  private readonly chosenTasks = new Set<string>();

  constructor(choice: FragmentChoice, plan: SearchPlan) {
    this.choice = choice;
    this.plan = plan;
  }

  /** Makes the output of a template skip. */
  skip(out: OutputBuffer): void {
    out.skips = NOT_LENT;
    out.text += `${this.mark}-`;
  }

  /** Makes the output of an async block skip. The output around it has the mark. */
  skipHole(out: OutputBuffer): void {
    out.skips = NOT_LENT;
  }

  /** Makes a new output skip if the tag that starts it lends that state. */
  inherit(out: OutputBuffer, around: OutputBuffer, writer: "template" | "helper"): void {
    if (out.skips || !loanOf(around)) return;
    if (writer === "template") this.skip(out);
    else out.skips = LENT_BY_HELPER;
  }

  /** Template code is about to write to an output that skips. From here on, its own tags decide what is lent. */
  takeOver(out: OutputBuffer): void {
    if (out.skips === LENT_BY_HELPER) this.skip(out);
  }

  /** Whether a tag in an output that skips must run. */
  seeks(frame: Frame, out: OutputBuffer, reach: Reach, locals: Locals): boolean {
    if (!this.isNeeded(frame, reach, locals)) return false;
    const loan: Loan = { lender: frame, at: frame.at, reach, locals };
    out.skips = reach.passesOutput ? NOT_LENT : loan;
    return true;
  }

  /** Whether the running code is outside every chosen fragment. */
  isOutside(frame: Frame): boolean {
    let place = "";
    for (const step of frame.currentTask.start) {
      place += `${step}.`;
      if (this.chosenTasks.has(place)) return false;
    }
    return true;
  }

  /** Renders a fragment that the page has reached. */
  visit(caller: Frame, name: string, isFrame: boolean, make: (frame: Frame) => Rendered): Rendered {
    const { names, by } = this.choice;
    this.reached.add(name);
    if (!names.includes(name) || (by === "turbo" && !isFrame))
      return this.canOmit(caller) ? new Markup(`${this.mark}-`, caller.language) : make(caller);
    if (!this.isOutside(caller)) return make(caller);
    const frame = caller.fork(new Output(), "whole");
    const index = this.chosenTasks.size;
    this.chosenTasks.add(placeOf(frame.task));
    try {
      const content = frame.run(() => make(frame));
      frame.out.verbatim([`${this.mark}(${index}:`, content, `${this.mark})`]);
    } finally {
      frame.end();
    }
    return frame.out.rendered(caller.language);
  }

  /** The chosen fragments in some output. They are `exact` if all that ran are there, with nothing skipped. */
  cut(text: string): { readonly pieces: string[]; readonly isExact: boolean } {
    const pieces: string[] = [];
    const seen = new Set<string>();
    const parts = text.split(this.mark);
    let isExact = true;
    for (const [at, part] of parts.entries()) {
      if (at === 0 || !part.startsWith("(")) continue;
      if (!parts[at + 1]?.startsWith(")")) isExact = false;
      const colon = part.indexOf(":");
      seen.add(part.slice(1, colon));
      pieces.push(part.slice(colon + 1));
    }
    return { pieces, isExact: isExact && seen.size === this.chosenTasks.size };
  }

  /** Whether a fragment that was not chosen may go without its block. Its name was not known beforehand. */
  private canOmit(frame: Frame): boolean {
    const { reach, locals } = loanOf(frame.current.out) ?? {};
    return reach?.block !== undefined && !this.isNeeded(frame, reach.block, locals!);
  }

  private isNeeded(frame: Frame, reach: Reach, locals: Locals): boolean {
    if (reach.always || reach.values?.some((name) => mayBeOutput(locals[name]))) return true;
    return this.plan.needs(reach, frame);
  }
}

function loanOf({ skips }: OutputBuffer): Loan | undefined {
  const loan = skips as Loan | false;
  return loan && loan.lender.at === loan.at ? loan : undefined;
}

function mayBeOutput(local: unknown): boolean {
  return typeof local === "function" || local instanceof Markup || local instanceof PendingMarkup;
}

function placeOf({ start }: Task): string {
  return start.map((step) => `${step}.`).join("");
}
