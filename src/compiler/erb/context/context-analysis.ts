import type { Node } from "oxc-parser";
import { TemplateError } from "../../../errors/template-error.ts";
import type { WholeValue } from "../../../escaping/html/escape-context.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { isFunction } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { inPlaceUse } from "./block-use.ts";
import { acceptsStatements, chooseEscaping, type Escaping } from "./choose-escaping.ts";
import { buildGraphs, type FlowGraph, type FlowNode } from "./control-flow-graph.ts";
import { stateAfterTag } from "./element-content.ts";
import { describeState, type HtmlState, keyOf, TEXT } from "./html-state.ts";
import { type Advance, advance } from "./html-tokenizer.ts";
import { findPossibleCode } from "./possible-code.ts";

/** The most states in which one node may be reached. The limit keeps the work linear in the template's size. */
const MOST_STATES = 256;

/** One state in which an output tag is reached, and the escaping that it needs then. */
export type TagVisit = Escaping & { readonly before: HtmlState };

/** A function summary: the states in which a graph exits, for one entry state. All its callers share it. */
interface Summary {
  readonly graph: FlowGraph;
  /** The keys of the states in which each node has been visited. */
  readonly visited: Map<FlowNode, Set<string>>;
  readonly exitStates: HtmlState[];
  readonly callers: WorkItem[];
  /** Whether the output is printed where the analysis cannot see it. It must then end in text, as it starts. */
  mustEndInText: boolean;
}

/** A node, and a state in which a path reaches it. */
interface WorkItem {
  readonly summary: Summary;
  readonly node: FlowNode;
  readonly state: HtmlState;
}

export function contextError(reason: string, { source }: ParsedTemplate, offset: number): TemplateError {
  return new TemplateError("AV_TEMPLATE_CONTEXT", reason, { source, offset });
}

/**
 * Finds every state in which a browser's tokenizer may be at each statement that prints.
 *
 * This is a forward data-flow analysis over the template's control-flow graph. A worklist holds pairs of a node
 * and a state. Visiting a pair works out the state after the node, and adds the node's successors in that state.
 * The analysis ends when no pair is new. States are kept apart where paths join: `mergeContexts` later finds
 * one escape context that suits all the states of a tag.
 */
export class ContextAnalysis {
  readonly textVisits = new Map<Node, (Advance & { readonly before: HtmlState })[]>();
  readonly tagVisits = new Map<Node, TagVisit[]>();
  /** The attribute values that must be checked as a whole, by their `valueStart`. */
  readonly heldValues = new Map<number | undefined, WholeValue>();
  /** The states in which each `try` starts. */
  readonly tryStates = new Map<Node, HtmlState[]>();
  /** Whether a caller may print the output of a statement as code. */
  readonly mayBeCode: (statement: Node) => boolean;
  private readonly parsed: ParsedTemplate;
  private readonly start: HtmlState;
  private readonly worklist: WorkItem[] = [];
  private readonly summaries = new Map<FlowGraph, Map<string, Summary>>();
  private readonly visitCounts = new Map<FlowNode, number>();
  private readonly calls: [callee: Summary, caller: WorkItem][] = [];
  /** Async and cached blocks write to a buffer of their own, so they cannot add to a held value. */
  private readonly bufferedBlocks: [Node, HtmlState][] = [];
  /** The statement that an error about too many states points at. */
  private lastVisited: Node | undefined;

  constructor(parsed: ParsedTemplate, start: HtmlState = TEXT) {
    this.parsed = parsed;
    this.start = start;
    this.mayBeCode = findPossibleCode(parsed);
    for (const graph of buildGraphs(parsed)) {
      // A graph without a summary is the template itself, or a function that the template never calls.
      if (!this.summaries.has(graph))
        this.enter(graph, start).mustEndInText = graph.syntax === parsed.program;
      this.drainWorklist();
    }
    for (const byState of this.summaries.values()) for (const each of byState.values()) this.checkExit(each);
    for (const [block, state] of this.bufferedBlocks) {
      if (!this.heldValues.has(state.valueStart)) continue;
      const reason = `An async or cached block cannot write part of a value ${describeState(state)}. Work the value out first, and print it with one tag.`;
      throw this.errorAt(block.start, reason);
    }
  }

  private drainWorklist(): void {
    while (this.worklist.length > 0 || this.calls.length > 0) {
      const item = this.worklist.pop();
      if (item) {
        this.visit(item);
      } else {
        // Calls are matched by name. If the callee never returns, another function may be meant, so go on.
        const [callee, caller] = this.calls.pop()!;
        if (callee.exitStates.length === 0) this.addSuccessors(caller, caller.state);
      }
    }
  }

  /** Returns the summary of a graph for an entry state. The entry of a new one is added to the worklist. */
  private enter(graph: FlowGraph, state: HtmlState): Summary {
    const byState = entryOf(this.summaries, graph, () => new Map<string, Summary>());
    return entryOf(byState, keyOf(state), () => {
      const summary: Summary = {
        graph,
        visited: new Map(),
        exitStates: [],
        callers: [],
        mustEndInText: false,
      };
      this.worklist.push({ summary, node: graph.entry, state });
      return summary;
    });
  }

  private addSuccessors({ summary, node }: WorkItem, state: HtmlState): void {
    for (const next of node.next) this.worklist.push({ summary, node: next, state });
  }

  private visit(item: WorkItem): void {
    const { summary, node, state } = item;
    const visited = entryOf(summary.visited, node, () => new Set<string>());
    const key = keyOf(state);
    if (visited.has(key)) return;
    visited.add(key);
    const count = (this.visitCounts.get(node) ?? 0) + 1;
    this.visitCounts.set(node, count);
    if (count > MOST_STATES) {
      const reason = `The conditions and loops before this can leave the HTML ${describeState(state)} in too many ways to follow. Work the text out in a variable, and print that.`;
      throw this.errorAt((this.lastVisited ?? summary.graph.syntax).start, reason);
    }

    if (node === summary.graph.exit) {
      summary.exitStates.push(state);
      for (const caller of summary.callers) this.addSuccessors(caller, state);
    } else if (node.call) {
      this.visitCall(item);
    } else {
      this.addSuccessors(item, node.syntax ? this.transfer(node.syntax, state) : state);
    }
  }

  private visitCall(item: WorkItem): void {
    const { state } = item;
    const { graph, use } = item.node.call!;
    if (use.how === "script" || use.how === "captured") {
      // A helper takes the block's output, so the block does not change the caller's state.
      if (use.how === "script")
        this.enter(graph, stateAfterTag({ ...TEXT, element: "script", type: use.type }));
      else if (use.printed && acceptsStatements(state)) this.enter(graph, state);
      else this.enter(graph, this.start).mustEndInText = true;
      this.addSuccessors(item, state);
      return;
    }
    const { syntax } = graph;
    if (use.how === "cached" || (isFunction(syntax) && syntax.async))
      this.bufferedBlocks.push([syntax, state]);
    const callee = this.enter(graph, state);
    callee.callers.push(item);
    this.calls.push([callee, item]);
    for (const exitState of callee.exitStates) this.addSuccessors(item, exitState);
  }

  /** The transfer function: it records the visit, and returns the state after the statement. */
  private transfer(syntax: Node, before: HtmlState): HtmlState {
    const token = this.parsed.prints.get(syntax)?.token;
    this.lastVisited = syntax;
    if (token?.type === "text") {
      const advanced = advance(before, token.text, token.start);
      entryOf(this.textVisits, syntax, () => []).push({ ...advanced, before });
      return advanced.state;
    }
    if (!token) {
      if (syntax.type === "Identifier") this.checkPrintingHelper(syntax, before);
      else entryOf(this.tryStates, syntax, () => []).push(before);
      return before;
    }
    // The tags inside a cached block have escaped its output already.
    const escaping: Escaping =
      inPlaceUse(syntax, this.parsed) === "cached"
        ? { context: { rule: "verbatim" }, after: before }
        : chooseEscaping(before, {
            at: token.open,
            followsSlash: this.parsed.source.text[token.open - 1] === "/",
            next: this.parsed.skeleton.textAfter(syntax.end),
            raw: token.type === "raw",
            mayBeCode: this.mayBeCode(syntax),
          });
    entryOf(this.tagVisits, syntax, () => []).push({ ...escaping, before });
    if (escaping.hold) this.heldValues.set(escaping.after.valueStart, escaping.hold);
    return escaping.after;
  }

  /** A helper such as `concat` always escapes for HTML text, so it is refused where that is not enough. */
  private checkPrintingHelper({ name, start }: Node & { name: string }, state: HtmlState): void {
    const at = this.parsed.skeleton.sourceOffset(start);
    const { context, hold, refinement } = chooseEscaping(
      { ...state, urlPart: undefined },
      { at, next: undefined, raw: false },
    );
    const isHtml =
      typeof context !== "string" && context.rule === "html" && !/^(?:js|dir)/.test(refinement ?? "");
    if (isHtml && context.quote !== "none" && !context.url && !hold) return;
    const reason = `${name} escapes a value for text, and this stands ${describeState(state)}. Print the value with <%= %>.`;
    throw this.errorAt(start, reason);
  }

  /**
   * Two `if`s with one condition may open and close a tag, and the graph then has paths that never run. So
   * one path that ends in text is enough. No path may end inside a held value, which would be lost.
   */
  private checkExit({ graph: { syntax }, exitStates, mustEndInText }: Summary): void {
    const open =
      exitStates.find(({ valueStart }) => this.heldValues.has(valueStart)) ??
      (exitStates.every(isUnfinished) && exitStates[0]);
    if (!mustEndInText || !open) return;
    const isTemplate = syntax.type === "Program";
    const reason = `This ${isTemplate ? "template" : "block"} ends ${describeState(open)}, so what is printed after it could not be escaped. Close that here, or write &lt; for a < that starts no tag.`;
    if (!isTemplate) throw this.errorAt(syntax.end - 1, reason);
    throw contextError(reason, this.parsed, this.parsed.source.text.trimEnd().length);
  }

  private errorAt(skeletonOffset: number, reason: string): TemplateError {
    return contextError(reason, this.parsed, this.parsed.skeleton.sourceOffset(skeletonOffset));
  }
}

/** Whether HTML-escaped text would be unsafe in this state. A tag with an odd name is probably code, as in `i<n;`. */
function isUnfinished({ mode, embedded, element }: HtmlState): boolean {
  if (mode === "raw-text") return embedded !== undefined;
  return mode !== "element-name" && /^[a-z][\w\0-]*$/.test(element);
}
