import type { Node, TryStatement } from "oxc-parser";
import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import { type Printer, printText } from "../codegen/printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { CodeToken } from "../parse/tokenize.ts";
import { inPlaceUse } from "./block-use.ts";
import { type Context, wayOut } from "./context.ts";
import { ContextAnalysis, contextError } from "./context-analysis.ts";
import { mergeContexts } from "./merge-contexts.ts";

const IN_CODE = /^js(?:on)?-(?:statements|document|expression|value|data)$/;

/** Prints each value as the HTML around its tag requires. The calls are to output/output.ts. */
export class HtmlPrinter implements Printer {
  private readonly parsed: ParsedTemplate;
  private readonly survey: ContextAnalysis;

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    this.survey = new ContextAnalysis(parsed);
  }

  value(statement: Node, token: CodeToken): readonly [string, string] {
    const placements = this.survey.tags.get(statement) ?? [];
    const spot = token.type === "raw" ? { rule: "verbatim" as const } : mergeContexts(placements);
    if (typeof spot === "string") throw contextError(spot, this.parsed, token.open);
    // A loop that has written its items in place gives an array of nothing, which is not meant as JSON.
    const isLoop = IN_CODE.test(spot.rule) && inPlaceUse(statement, this.parsed) === "repeated";
    const chosen: EscapeContext = isLoop ? { ...spot, rule: "js-items" } : spot;
    if (!placements.some(({ after }) => this.isHeld(after))) return callFor(chosen);

    const opened = placements.find(
      ({ before, after }) => before.mode === "before-value" && this.isHeld(after),
    );
    const part = JSON.stringify({ ...chosen, url: undefined, whole: undefined });
    return [`${opened ? this.hold(opened.after) : ""}$$o.at(`, `,${part},$$f)`];
  }

  text(statement: Node, text: string): string {
    const scans = this.survey.texts.get(statement) ?? [];
    const cuts = new Map<string, number>();
    for (const { before, context, closedAt, openedAt } of scans) {
      if (closedAt !== undefined && this.isHeld(before)) cuts.set("$$o.release($$f);", closedAt);
      if (openedAt !== undefined && this.isHeld(context)) cuts.set(this.hold(context), openedAt);
    }
    const end =
      scans[0] && this.isGuarded(statement) ? `$$o.wayOut=${JSON.stringify(wayOut(scans[0].context))};` : "";
    if (cuts.size === 0 && !scans.some(({ before }) => this.isHeld(before))) return printText(text) + end;

    const part = (from: number, to = text.length): string =>
      from < to ? `$$o.part(${JSON.stringify(text.slice(from, to))});` : "";
    let code = "";
    let from = 0;
    for (const [call, at] of [...cuts].sort(([, a], [, b]) => a - b)) {
      code += part(from, at) + call;
      from = at;
    }
    return code + part(from) + end;
  }

  recovery(statement: TryStatement): string {
    return this.recovers(statement) ? "$$o.recover();" : "";
  }

  private recovers(node: Node): boolean {
    const isText = ({ mode, within }: Context): boolean => mode === "text" && within !== "template";
    return (
      node.type === "TryStatement" &&
      node.handler !== null &&
      this.survey.tries.get(node)?.every(isText) === true
    );
  }

  private isGuarded(statement: Node): boolean {
    return (
      this.survey.tries.size > 0 &&
      this.parsed.tree.enclosing(statement, (node) => this.recovers(node)) !== undefined
    );
  }

  private isHeld({ valueAt }: Context): boolean {
    return this.survey.held.has(valueAt);
  }

  private hold({ valueAt }: Context): string {
    return `$$o.hold(${JSON.stringify(this.survey.held.get(valueAt))});`;
  }
}

/** The commonest places have methods of their own, which decide nothing at run time. */
function callFor(spot: EscapeContext): readonly [string, string] {
  const { rule, quote, url, guarded } = spot;
  if (rule === "verbatim") return ["$$o.verbatim(", ",$$f)"];
  if (rule === "html" && !guarded) {
    if (quote === undefined) return ["$$o.html(", ",$$f)"];
    if (quote === '"') return url ? ["$$o.url(", `,"${url}",$$f)`] : ["$$o.attribute(", ",$$f)"];
  }
  return ["$$o.at(", `,${JSON.stringify(spot)},$$f)`];
}
