import type { Node, TryStatement } from "oxc-parser";
import { stringValue } from "../../syntax/walk.ts";
import type { Edits } from "../codegen/edits.ts";
import { type Printer, printText } from "../codegen/printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { CodeToken } from "../parse/tokenize.ts";
import { DataAnalysis } from "./data-analysis.ts";
import type { Lexer } from "./lexer.ts";
import { joinedList, literalArgumentOf } from "./tag-expression.ts";

/** The common places of XML have methods of their own, which `storedTextOf` knows, so that cache keys stay valid. */
const XML_METHODS: Readonly<Record<string, string>> = {
  text: "xmlText",
  attribute: "xmlAttribute",
  elements: "xml",
};

/** Turns the analysis of an XML or data template into code. That code calls the `FormatMembers` of `Output`. */
export class DataPrinter<State> implements Printer {
  private readonly parsed: ParsedTemplate;
  private readonly lexer: Lexer<State>;
  private readonly analysis: DataAnalysis<State>;
  /** Whether some value is held in a unit. Static text must then say where units end. */
  private readonly hasUnits: boolean;

  constructor(parsed: ParsedTemplate, lexer: Lexer<State>, edits: Edits) {
    this.parsed = parsed;
    this.lexer = lexer;
    this.analysis = new DataAnalysis(parsed, lexer);
    let hasUnits = false;
    for (const [statement, use] of this.analysis.tags) {
      const { token, value } = parsed.prints.get(statement)!;
      if (typeof use === "string" || token.type === "raw") continue;
      hasUnits ||= use.held === true;
      // The items of `list.join(",")` are escaped one by one, and joined after that.
      const join = use.separator !== undefined && joinedList(value!);
      if (join) edits.replace(join.start, join.end, "slice()");
    }
    this.hasUnits = hasUnits;
    if (lexer.name === "CSV") this.markSeparators(parsed, lexer, edits);
  }

  /** The comma in `safeJoin(cells, ",")` or `concat(",")` is the author's. A comma in a value is a field. */
  private markSeparators({ tree, prints }: ParsedTemplate, lexer: Lexer<State>, edits: Edits): void {
    for (const node of tree.nodes) {
      const literal = literalArgumentOf(node);
      if (!literal || !lexer.isSyntax(stringValue(literal)!, lexer.start)) continue;
      const statement = tree.enclosing(node, (each) => prints.has(each));
      const use = statement && this.analysis.tags.get(statement);
      if (typeof use !== "object" || use.place !== "quoted") edits.wrap(literal, "$$o.syntax(", ")");
    }
  }

  value(statement: Node, token: CodeToken): readonly [string, string] {
    const use = this.analysis.tags.get(statement) ?? "block";
    const isRaw = token.type === "raw";
    if (use === "syntax" && this.hasUnits) {
      const separators = [...(this.analysis.separators.get(statement) ?? [])];
      return ["$$o.unitText(", `,${JSON.stringify(separators)})`];
    }
    // A call whose block prints in place gives what the block returned, which is nothing as a rule.
    if (use === "block" && !isRaw) return ["$$o.xmlText(", ",$$f)"];
    if (typeof use === "string" || (isRaw && !(use.held && this.hasUnits))) return ["$$o.verbatim(", ",$$f)"];
    const method = use.language === "xml" && XML_METHODS[use.place];
    if (method) return [`$$o.${method}(`, ",$$f)"];
    return ["$$o.data(", `,${JSON.stringify(isRaw ? { ...use, raw: true } : use)},$$f)`];
  }

  text(statement: Node, text: string): string {
    const code = this.printInUnits(statement, text);
    const [reading] = this.analysis.readings.get(statement) ?? [];
    const isTried =
      this.analysis.tryStates.size > 0 &&
      this.parsed.tree.enclosing(statement, (node) => this.recovers(node));
    return reading && isTried
      ? `${code}$$o.wayOut=${JSON.stringify(this.lexer.closing!(reading.state))};`
      : code;
  }

  recovery(statement: TryStatement): string {
    if (!this.recovers(statement)) return "";
    return this.hasUnits ? '$$o.unitText($$o.wayOut);$$o.wayOut="";' : "$$o.recover();";
  }

  /** Whether this is a `try` that starts outside any string. Its `catch` first closes the string that a failure left open. */
  private recovers(node: Node): boolean {
    const isClosed = (state: State): boolean => this.lexer.closing?.(state) === "";
    return (
      node.type === "TryStatement" &&
      node.handler !== null &&
      this.analysis.tryStates.get(node)?.every(isClosed) === true
    );
  }

  /** The text before the first end of a unit, and after the last, belongs to units that may hold values. */
  private printInUnits(statement: Node, text: string): string {
    if (!this.hasUnits) return printText(text);
    const part = (from: number, to: number): string =>
      from < to ? `$$o.unitText(${JSON.stringify(text.slice(from, to))});` : "";
    const bounds = (this.analysis.readings.get(statement) ?? []).flatMap(({ units }) =>
      units ? [units] : [],
    );
    if (bounds.length === 0) return part(0, text.length) || ";";
    const end = Math.max(...bounds.map(([firstEnd]) => firstEnd));
    const start = Math.max(end, Math.min(...bounds.map(([, lastStart]) => lastStart)));
    const between = end < start ? printText(text.slice(end, start)) : "";
    return `${part(0, end)}$$o.endUnit();${between}${part(start, text.length)}`;
  }
}
