import type { Node, TryStatement } from "oxc-parser";
import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import { type Printer, printText } from "../codegen/printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { CodeToken } from "../parse/tokenize.ts";
import { inPlaceUse } from "./block-use.ts";
import { ContextAnalysis, contextError } from "./context-analysis.ts";
import { closingHtml, type HtmlState } from "./html-state.ts";
import { mergeContexts } from "./merge-contexts.ts";

const IN_CODE = /^js(?:on)?-(?:statements|document|expression|value|data)$/;

/** Turns the result of the context analysis into code. That code calls the methods of `Output`. */
export class HtmlPrinter implements Printer {
  private readonly parsed: ParsedTemplate;
  private readonly analysis: ContextAnalysis;

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    this.analysis = new ContextAnalysis(parsed);
  }

  value(statement: Node, token: CodeToken): readonly [string, string] {
    const visits = this.analysis.tagVisits.get(statement) ?? [];
    const context = token.type === "raw" ? { rule: "verbatim" as const } : mergeContexts(visits);
    if (typeof context === "string") throw contextError(context, this.parsed, token.open);
    // A `map` whose block prints returns an array of `undefined`, which must not be printed as JSON.
    const isLoop = IN_CODE.test(context.rule) && inPlaceUse(statement, this.parsed) === "repeated";
    const chosen: EscapeContext = isLoop ? { ...context, rule: "js-items" } : context;
    if (!visits.some(({ after }) => this.isHeld(after))) return callFor(chosen);

    const opened = visits.find(({ before, after }) => before.mode === "before-value" && this.isHeld(after));
    const part = JSON.stringify({ ...chosen, url: undefined, whole: undefined });
    return [`${opened ? this.hold(opened.after) : ""}$$o.at(`, `,${part},$$f)`];
  }

  /** Static text is split where a held value starts or ends, so that `hold` and `release` can go between. */
  text(statement: Node, text: string): string {
    const visits = this.analysis.textVisits.get(statement) ?? [];
    const calls = new Map<string, number>();
    for (const { before, state, closedAt, openedAt } of visits) {
      if (closedAt !== undefined && this.isHeld(before)) calls.set("$$o.release($$f);", closedAt);
      if (openedAt !== undefined && this.isHeld(state)) calls.set(this.hold(state), openedAt);
    }
    const end =
      visits[0] && this.isInRecoveringTry(statement)
        ? `$$o.wayOut=${JSON.stringify(closingHtml(visits[0].state))};`
        : "";
    if (calls.size === 0 && !visits.some(({ before }) => this.isHeld(before))) return printText(text) + end;

    const part = (from: number, to = text.length): string =>
      from < to ? `$$o.part(${JSON.stringify(text.slice(from, to))});` : "";
    let code = "";
    let from = 0;
    for (const [call, at] of [...calls].sort(([, a], [, b]) => a - b)) {
      code += part(from, at) + call;
      from = at;
    }
    return code + part(from) + end;
  }

  recovery(statement: TryStatement): string {
    return this.recovers(statement) ? "$$o.recover();" : "";
  }

  /** Whether this is a `try` that starts in text. Its `catch` first closes the HTML that a failure left open. */
  private recovers(node: Node): boolean {
    const isText = ({ mode, within }: HtmlState): boolean => mode === "text" && within !== "template";
    return (
      node.type === "TryStatement" &&
      node.handler !== null &&
      this.analysis.tryStates.get(node)?.every(isText) === true
    );
  }

  private isInRecoveringTry(statement: Node): boolean {
    return (
      this.analysis.tryStates.size > 0 &&
      this.parsed.tree.enclosing(statement, (node) => this.recovers(node)) !== undefined
    );
  }

  private isHeld({ valueStart }: HtmlState): boolean {
    return this.analysis.heldValues.has(valueStart);
  }

  private hold({ valueStart }: HtmlState): string {
    return `$$o.hold(${JSON.stringify(this.analysis.heldValues.get(valueStart))});`;
  }
}

/** The most common contexts have methods of their own, which need not look up a rule at run time. */
function callFor(context: EscapeContext): readonly [string, string] {
  const { rule, quote, url, guarded } = context;
  if (rule === "verbatim") return ["$$o.verbatim(", ",$$f)"];
  if (rule === "html" && !guarded) {
    if (quote === undefined) return ["$$o.html(", ",$$f)"];
    if (quote === '"') return url ? ["$$o.url(", `,"${url}",$$f)`] : ["$$o.attribute(", ",$$f)"];
  }
  return ["$$o.at(", `,${JSON.stringify(context)},$$f)`];
}
