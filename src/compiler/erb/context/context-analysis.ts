import type { Node } from "oxc-parser";
import { TemplateError } from "../../../errors/template-error.ts";
import type { WholeValue } from "../../../escaping/html/escape-context.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { isFunction } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { inPlaceUse } from "./block-use.ts";
import { type Context, describeContext, keyOf, TEXT } from "./context.ts";
import { afterTag } from "./inner.ts";
import { tracePaths } from "./paths.ts";
import { type Placement, place, type Tag } from "./place.ts";
import { takesCode } from "./place-in-code.ts";
import { type Scan, scan } from "./scanner.ts";
import type { Routine, Step } from "./step.ts";

/** In how many different contexts one statement may be reached. It keeps the work linear. */
const MOST_CONTEXTS = 256;

/** A routine as it runs from one context, which is worked out once however often it is called. */
interface Run {
  readonly routine: Routine;
  readonly seen: Map<Step, Set<string>>;
  readonly ends: Context[];
  readonly callers: { readonly run: Run; readonly step: Step }[];
  /** Whether its output is printed where the compiler cannot see, and so must end as it starts, in text. */
  standsAlone: boolean;
}

export function contextError(reason: string, { source }: ParsedTemplate, offset: number): TemplateError {
  return new TemplateError("AV_TEMPLATE_CONTEXT", reason, { source, offset });
}

/** Finds every context in which a browser may be at each statement that prints. */
export class ContextAnalysis {
  readonly texts = new Map<Node, (Scan & { readonly before: Context })[]>();
  readonly tags = new Map<Node, (Placement & { readonly before: Context })[]>();
  /** The attribute values that are judged as a whole, by the offset at which they start. */
  readonly held = new Map<number | undefined, WholeValue>();
  /** The contexts in which each `try` starts. */
  readonly tries = new Map<Node, Context[]>();
  private readonly parsed: ParsedTemplate;
  private readonly runs = new Map<Routine, Map<string, Run>>();
  private readonly visits = new Map<Step, number>();
  private readonly queue: [Run, Step, Context][] = [];
  private readonly calls: [callee: Run, Run, Step, Context][] = [];
  private readonly detours: [Node, Context][] = [];
  private latest: Node | undefined;

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    for (const routine of tracePaths(parsed)) {
      // That is the template itself, or a function that nothing in view calls.
      if (!this.runs.has(routine)) this.start(routine, TEXT).standsAlone = routine.node === parsed.program;
      this.explore();
    }
    for (const runs of this.runs.values()) for (const run of runs.values()) this.checkEnd(run);
    for (const [node, context] of this.detours) {
      if (!this.held.has(context.valueAt)) continue;
      const reason = `An async or cached block cannot write part of a value ${describeContext(context)}. Work the value out first, and print it with one tag.`;
      throw contextError(reason, parsed, parsed.skeleton.sourceOffset(node.start));
    }
  }

  private explore(): void {
    while (this.queue.length > 0 || this.calls.length > 0) {
      const next = this.queue.pop();
      if (next) {
        this.visit(...next);
      } else {
        // A function that seems never to return may be a namesake of the one that is called.
        const [callee, ...after] = this.calls.pop()!;
        if (callee.ends.length === 0) this.leave(...after);
      }
    }
  }

  private start(routine: Routine, context: Context): Run {
    const runs = entryOf(this.runs, routine, () => new Map<string, Run>());
    return entryOf(runs, keyOf(context), () => {
      const run: Run = { routine, seen: new Map(), ends: [], callers: [], standsAlone: false };
      this.queue.push([run, routine.entry, context]);
      return run;
    });
  }

  private visit(run: Run, step: Step, context: Context): void {
    const seen = entryOf(run.seen, step, () => new Set<string>());
    if (seen.size === seen.add(keyOf(context)).size) return;
    const visits = (this.visits.get(step) ?? 0) + 1;
    this.visits.set(step, visits);
    if (visits > MOST_CONTEXTS) throw this.tooMany(this.latest ?? run.routine.node, context);

    if (step === run.routine.exit) {
      run.ends.push(context);
      for (const caller of run.callers) this.leave(caller.run, caller.step, context);
    } else if (step.call) {
      this.call(run, step, context);
    } else {
      this.leave(run, step, step.node ? this.pass(step.node, context) : context);
    }
  }

  private leave(run: Run, step: Step, context: Context): void {
    for (const next of step.next) this.queue.push([run, next, context]);
  }

  private call(run: Run, step: Step, context: Context): void {
    const { routine, use } = step.call!;
    if (use.how === "script" || use.how === "captured") {
      if (use.how === "script") this.start(routine, afterTag({ ...TEXT, element: "script", type: use.type }));
      else if (use.printed && takesCode(context)) this.start(routine, context);
      else this.start(routine, TEXT).standsAlone = true;
      this.leave(run, step, context);
      return;
    }
    const { node } = routine;
    if (use.how === "cached" || (isFunction(node) && node.async)) this.detours.push([node, context]);
    const callee = this.start(routine, context);
    callee.callers.push({ run, step });
    this.calls.push([callee, run, step, context]);
    for (const end of callee.ends) this.leave(run, step, end);
  }

  private pass(node: Node, before: Context): Context {
    const token = this.parsed.prints.get(node)?.token;
    this.latest = node;
    if (token?.type === "text") {
      const scanned = scan(before, token.text, token.start);
      entryOf(this.texts, node, () => []).push({ ...scanned, before });
      return scanned.context;
    }
    if (node.type === "Identifier") return this.passTextPrinter(node, before);
    if (!token) {
      entryOf(this.tries, node, () => []).push(before);
      return before;
    }
    if (inPlaceUse(node, this.parsed) === "cached") {
      entryOf(this.tags, node, () => []).push({ spot: { rule: "verbatim" }, before, after: before });
      return before;
    }
    const tag: Tag = { at: token.open, next: this.textAfter(node), raw: token.type === "raw" };
    const placed = place(before, tag);
    entryOf(this.tags, node, () => []).push({ ...placed, before });
    if (placed.hold) this.held.set(placed.after.valueAt, placed.hold);
    return placed.after;
  }

  private passTextPrinter({ name, start }: Node & { name: string }, context: Context): Context {
    const at = this.parsed.skeleton.sourceOffset(start);
    const { spot, hold } = place(context, { at, next: undefined, raw: false });
    const isText = typeof spot !== "string" && spot.rule === "html" && spot.quote !== "none" && !spot.url;
    if (isText && !hold) return context;
    const reason = `${name} escapes a value for text, and this stands ${describeContext(context)}. Print the value with <%= %>.`;
    throw contextError(reason, this.parsed, at);
  }

  private textAfter({ end }: Node): string | undefined {
    const { code, marks } = this.parsed.skeleton;
    const gap = /\s*/y;
    gap.lastIndex = end;
    gap.test(code);
    const token = marks.get(gap.lastIndex);
    return token?.type === "text" ? token.text : undefined;
  }

  /** Conditions are not compared, so one path that ends well is taken for the one that happens. */
  private checkEnd({ routine: { node }, ends, standsAlone }: Run): void {
    const lost = ends.find(({ valueAt }) => this.held.has(valueAt)) ?? (ends.every(isUnfinished) && ends[0]);
    if (!standsAlone || !lost) return;
    const { source, skeleton } = this.parsed;
    const isTemplate = node.type === "Program";
    const reason = `This ${isTemplate ? "template" : "block"} ends ${describeContext(lost)}, so what is printed after it could not be escaped. Close that here, or write &lt; for a < that starts no tag.`;
    throw contextError(
      reason,
      this.parsed,
      isTemplate ? source.text.trimEnd().length : skeleton.sourceOffset(node.end - 1),
    );
  }

  private tooMany(node: Node, context: Context): TemplateError {
    const reason = `The conditions and loops before this can leave the HTML ${describeContext(context)} in too many ways to follow. Work the text out in a variable, and print that.`;
    return contextError(reason, this.parsed, this.parsed.skeleton.sourceOffset(node.start));
  }
}

/** Whether HTML-escaped text would be unsafe here. A tag with a wild name is more likely code, as in `i<n;`. */
function isUnfinished({ mode, inner, element }: Context): boolean {
  if (mode === "content") return inner !== undefined;
  return mode !== "element-name" && /^[a-z][\w\0-]*$/.test(element);
}
