import type { Node } from "oxc-parser";
import { TemplateError } from "../../../errors/template-error.ts";
import type { DataContext } from "../../../escaping/formats/data-context.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { inPlaceUse } from "../context/block-use.ts";
import { buildGraphs, type FlowGraph, type FlowNode } from "../context/control-flow-graph.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { CodeToken } from "../parse/tokenize.ts";
import type { Lexer, Reading } from "./lexer.ts";
import { describeExpression, literalsOf } from "./tag-expression.ts";

/** The most states in which one node may be reached. The limit keeps the work linear in the template's size. */
const MOST_STATES = 512;

/** A tag prints a value, text that is the author's own syntax, or only what the tags in its block print. */
export type TagUse = DataContext | "syntax" | "block";

/** Follows a lexer along every path of a template, as `ContextAnalysis` follows the tokenizer of HTML. */
export class DataAnalysis<State> {
  readonly readings = new Map<Node, Reading<State>[]>();
  readonly tags = new Map<Node, TagUse>();
  /** The literals of a tag that end a unit, as a comma does in CSV. */
  readonly separators = new Map<Node, Set<string>>();
  /** The states in which each `try` starts. */
  readonly tryStates = new Map<Node, State[]>();
  private readonly parsed: ParsedTemplate;
  private readonly lexer: Lexer<State>;
  /** The states in which a graph exits, by the state in which it is entered. */
  private readonly exits = new Map<FlowGraph, Map<string, State[]>>();

  constructor(parsed: ParsedTemplate, lexer: Lexer<State>) {
    this.parsed = parsed;
    this.lexer = lexer;
    for (const graph of buildGraphs(parsed)) if (!this.exits.has(graph)) this.run(graph, lexer.start);
  }

  private run(graph: FlowGraph, start: State): State[] {
    const byState = entryOf(this.exits, graph, () => new Map<string, State[]>());
    const known = byState.get(JSON.stringify(start));
    if (known) return known;
    // A recursive call is taken to leave the state as it was.
    byState.set(JSON.stringify(start), [start]);
    if (byState.size > MOST_STATES) throw this.tooManyWays(graph.syntax);

    const exits: State[] = [];
    const visited = new Map<FlowNode, Set<string>>();
    const worklist: [FlowNode, State][] = [[graph.entry, start]];
    for (const [node, state] of worklist) {
      const seen = entryOf(visited, node, () => new Set<string>());
      if (seen.size === seen.add(JSON.stringify(state)).size) continue;
      if (seen.size > MOST_STATES) throw this.tooManyWays(node.syntax ?? graph.syntax);
      if (node === graph.exit) exits.push(state);
      for (const after of this.transfer(node, state))
        for (const next of node.next) worklist.push([next, after]);
    }
    byState.set(JSON.stringify(start), exits);
    return exits;
  }

  private transfer({ syntax, call }: FlowNode, state: State): State[] {
    if (call) {
      // A helper takes the output of a captured block, which is a document of its own.
      const isCaptured = call.use.how === "captured" || call.use.how === "script";
      const exits = this.run(call.graph, isCaptured ? this.lexer.start : state);
      return isCaptured || exits.length === 0 ? [state] : exits;
    }
    const print = syntax && this.parsed.prints.get(syntax);
    if (syntax?.type === "TryStatement") entryOf(this.tryStates, syntax, () => []).push(state);
    if (!print) return [state];
    if (print.token.type !== "text") return this.visitTag(syntax, print.token, print.value!, state);
    const { start, text } = print.token;
    const isBeforeValue = this.parsed.source.text.startsWith("<%=", start + text.length);
    const reading = this.lexer.read(state, text, isBeforeValue);
    entryOf(this.readings, syntax, () => []).push(reading);
    return [reading.state];
  }

  private visitTag(statement: Node, token: CodeToken, value: Node, state: State): State[] {
    const { lexer } = this;
    if (inPlaceUse(statement, this.parsed)) {
      this.record(statement, token, "block");
      return [state];
    }
    const literals = literalsOf(value);
    if (literals?.every((literal) => token.type === "raw" || lexer.isSyntax(literal, state))) {
      this.record(statement, token, "syntax");
      return literals.map((literal) => {
        const { state: after, units } = lexer.read(state, literal);
        if (units) entryOf(this.separators, statement, () => new Set<string>()).add(literal);
        return after;
      });
    }
    const next = this.parsed.skeleton.textAfter(statement.end) ?? "";
    const placed = lexer.place(state, { ...describeExpression(value), next });
    if (typeof placed !== "string") {
      this.record(statement, token, placed.context);
      return [placed.after];
    }
    if (token.type !== "raw") throw this.errorAt(token.open, placed);
    return [state];
  }

  private record(statement: Node, token: CodeToken, use: TagUse): void {
    const earlier = this.tags.get(statement) ?? use;
    const merged =
      typeof earlier === "string" ||
      typeof use === "string" ||
      JSON.stringify(earlier) === JSON.stringify(use)
        ? earlier
        : this.lexer.merge?.(earlier, use);
    if (merged === undefined && token.type !== "raw") {
      const reason = `This tag stands in different places of the ${this.lexer.name}, depending on the conditions and loops before it, so it has no one escaping. Open and close each string, field or block within the same branch.`;
      throw this.errorAt(token.open, reason);
    }
    this.tags.set(statement, merged ?? earlier);
  }

  private tooManyWays({ start }: Node): TemplateError {
    const reason = `The conditions and loops before this can leave the ${this.lexer.name} in too many ways to follow. Work the text out in a variable, and print that.`;
    return this.errorAt(this.parsed.skeleton.sourceOffset(start), reason);
  }

  private errorAt(offset: number, reason: string): TemplateError {
    return new TemplateError("AV_TEMPLATE_CONTEXT", reason, { source: this.parsed.source, offset });
  }
}
