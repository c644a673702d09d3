import type { Node, TryStatement } from "oxc-parser";
import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import { type Printer, printText } from "../codegen/printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { CodeToken } from "../parse/tokenize.ts";
import { inPlaceUse } from "./block-use.ts";
import { BooleanAttributes } from "./boolean-attributes.ts";
import { ContextAnalysis, contextError } from "./context-analysis.ts";
import { closingHtml, type HtmlState, textWithin } from "./html-state.ts";
import { knownValueOf } from "./known-values.ts";
import { resolveTag, VERBATIM } from "./resolve-tag.ts";

/** The code before and after the value of a tag. */
type Call = readonly [before: string, after: string];

/** Turns the result of the context analysis into code. That code calls the methods of `Output`. */
export class HtmlPrinter implements Printer {
  private readonly parsed: ParsedTemplate;
  private readonly analysis: ContextAnalysis;
  private readonly isSvg: boolean;
  private readonly booleans: BooleanAttributes;

  constructor(parsed: ParsedTemplate, isSvg = false) {
    this.parsed = parsed;
    this.isSvg = isSvg;
    this.analysis = new ContextAnalysis(parsed, textWithin(isSvg ? "foreign" : undefined));
    this.booleans = new BooleanAttributes(parsed, this.analysis);
  }

  value(statement: Node, token: CodeToken): readonly [string, string] {
    const visits = this.analysis.tagVisits.get(statement) ?? [];
    const known = knownValueOf(this.parsed.prints.get(statement)!.value!, this.parsed);
    const isLoop = inPlaceUse(statement, this.parsed) === "repeated";
    const boolean = this.booleans.contexts.get(token);
    const chosen = boolean
      ? { context: boolean }
      : token.type === "raw"
        ? VERBATIM
        : resolveTag(visits, known, isLoop);
    if (typeof chosen === "string") throw contextError(chosen, this.parsed, token.open);
    const { context, refinement } = chosen;

    if (visits.some(({ after }) => this.isHeld(after))) {
      const opened = visits.find(({ before, after }) => before.mode === "before-value" && this.isHeld(after));
      const [before, after] = callAt({
        ...context,
        ...(this.isSvg && { xml: true }),
        url: undefined,
        whole: undefined,
      });
      return refine([`${opened ? this.hold(opened.after) : ""}${before}`, after], "refined", refinement);
    }
    if (context.rule === "verbatim") return callFor(context);
    const isNoted = this.isNoted(statement, visits);
    const call = this.isSvg ? callInSvg(context, isNoted || refinement !== undefined) : callFor(context);
    if (!isNoted) return refine(call, "refined", refinement);
    const kind = isLoop ? "items" : known.isJson ? "json" : undefined;
    return refine(call, "noted", call[0] === "$$o.html(" ? kind : refinement);
  }

  /** Static text is split where a held value starts or ends, so that `hold` and `release` can go between. */
  text(statement: Node, whole: string): string {
    const visits = this.analysis.textVisits.get(statement) ?? [];
    const { token } = this.parsed.prints.get(statement)!;
    const start = this.booleans.skippedStarts.get(token) ?? 0;
    const skippedEnd = this.booleans.skippedEnds.get(token) ?? 0;
    const text = whole.slice(0, whole.length - skippedEnd);
    const calls = new Map<string, number>();
    for (const { before, state, closedAt, openedAt } of visits) {
      if (closedAt !== undefined && this.isHeld(before))
        calls.set(
          this.isNoted(statement, visits) ? "$$o.noted.release($$f);" : "$$o.release($$f);",
          closedAt,
        );
      if (openedAt !== undefined && this.isHeld(state)) calls.set(this.hold(state), openedAt);
    }
    const end =
      visits[0] && this.isInRecoveringTry(statement)
        ? `$$o.wayOut=${JSON.stringify(closingHtml(skippedEnd ? { ...visits[0].state, quote: undefined } : visits[0].state))};`
        : "";
    if (calls.size === 0 && !visits.some(({ before }) => this.isHeld(before)))
      return printText(text.slice(start)) + end;

    const part = (from: number, to = text.length): string =>
      from < to ? `$$o.part(${JSON.stringify(text.slice(from, to))});` : "";
    let code = "";
    let from = start;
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

  /** A value in a script or a style element has been escaped as code already. */
  private isNoted(statement: Node, visits: readonly { readonly before: HtmlState }[]): boolean {
    return (
      this.analysis.mayBeCode(statement) &&
      !visits.some(({ before }) => before.mode === "raw-text" && before.embedded)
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
function callFor(context: EscapeContext): Call {
  const { rule, quote, url, guarded } = context;
  if (rule === "verbatim") return ["$$o.verbatim(", ",$$f)"];
  if (rule === "html" && !guarded) {
    if (quote === undefined) return ["$$o.html(", ",$$f)"];
    if (quote === '"') return url ? ["$$o.url(", `,"${url}",$$f)`] : ["$$o.attribute(", ",$$f)"];
  }
  return callAt(context);
}

/** `isRefined` tells that the call goes through `refine`, whose printers have no short form for XML. */
function callInSvg(context: EscapeContext, isRefined: boolean): Call {
  const { rule, quote, url, guarded } = context;
  if (rule === "html" && !url && !guarded && !isRefined) {
    if (quote === undefined) return ["$$o.xml(", ",$$f)"];
    if (quote === '"') return ["$$o.refined.xml(", ",$$f)"];
  }
  return callAt({ ...context, xml: true });
}

function callAt(context: EscapeContext): Call {
  return ["$$o.at(", `,${JSON.stringify(context)},$$f)`];
}

/** Sends a call through one of the printers in escaping/tag-printer.ts. */
function refine([before, after]: Call, printer: "refined" | "noted", argument: string | undefined): Call {
  if (printer === "refined" && argument === undefined) return [before, after];
  return [
    before.replace(/\w+\($/, `${printer}.$&`),
    argument ? `${after.slice(0, -1)},"${argument}")` : after,
  ];
}
