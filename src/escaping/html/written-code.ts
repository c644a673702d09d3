import { unsafeValue } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { NotedMarkup, type PrintedValue } from "../../output/notes.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { escapeHtml } from "../escape.ts";
import type { EscapeContext } from "./escape-context.ts";
import { type CodeState, inCode } from "./escaping-in-code.ts";
import { decodeReferences } from "./references.ts";
import { escapeJson, ScriptText } from "./script.ts";
import { readScript } from "./script-lexer.ts";
import { readStyle } from "./style-lexer.ts";
import { hasTags, isRaw } from "./trust.ts";

type Print = (value: unknown, context: EscapeContext) => string;

/**
 * Prints a partial, a block or a region as code. It was compiled without knowing where it would be printed, so its
 * text is read here as the compiler reads a script or a style, and each noted value is escaped for where it stands.
 */
export function printAsCode(markup: Markup, start: CodeState, isForeign: boolean, print: Print): string {
  const code =
    markup instanceof NotedMarkup ? new CodeWriter(start, isForeign, print).write(markup) : markup.text;
  // Only HTML is written with the element around it in mind.
  if (markup.kind === "html" || markup.kind === "raw") return code;
  if (start.language === "css") return code.replace(/<(?=\/style)/gi, "\\3c ");
  if (markup.kind === "json" && start.host === "directive") return escapeHtml(code);
  if (markup.kind === "json" && isForeign) return escapeJson(code);
  return code.replace(/<(?=\/?script|!--)/gi, "\\u003c");
}

class CodeWriter {
  private state: CodeState;
  private readonly isDirective: boolean;
  private readonly isForeign: boolean;
  private readonly print: Print;
  private code = "";
  /** The author's text since the last value. */
  private unread = "";
  /** The author's text in the string literal that is open. */
  private literal = "";

  constructor(start: CodeState, isForeign: boolean, print: Print) {
    this.isForeign = isForeign;
    this.print = print;
    this.state = start;
    this.isDirective = start.language !== "css" && start.host === "directive";
  }

  write(markup: NotedMarkup): string {
    this.add(markup);
    return this.code + this.unread;
  }

  private add(markup: NotedMarkup): void {
    const transcript = markup.transcript();
    if (!transcript) {
      throw unsafeValue(
        "This output is printed as code, but its values are not known any more: it was streamed or cached, or holds too many. " +
          "Put the <script> or <style> element inside the partial or the block.",
      );
    }
    for (const [index, piece] of transcript.entries()) {
      const next = transcript[index + 1];
      if (typeof piece === "string") this.unread += piece;
      else if (piece.kind !== "inline") this.addValue(piece, typeof next === "string" ? next : "");
      else this.addInline(finished(piece.value), piece.printed);
    }
  }

  private addInline(value: unknown, printed: string): void {
    if (value instanceof NotedMarkup) this.add(value);
    else this.unread += printed;
  }

  private addValue({ kind, value, printed }: PrintedValue, next: string): void {
    const guarded = /<\/?[!a-z-]*$/i.test(this.unread.slice(-10));
    this.readText();
    const place = { isElement: !this.isDirective, isForeign: this.isForeign };
    const { context, refinement, embedded } = inCode(this.state, place, next);
    if (typeof context === "string") throw unsafeValue(context);
    this.state = embedded;
    // A string in which the author writes tags is HTML, so a value in it keeps its escaping for HTML.
    const isHtml = kind === "html" || hasTags(this.literal);
    if (isHtml && (value instanceof ScriptText || isRaw(value))) {
      this.code += printed;
      return;
    }
    const chosen: EscapeContext = { ...context, rule: refinement ?? context.rule, guarded };
    const isData = /^js(?:on)?-(?:statements|document|expression|value)$/.test(chosen.rule);
    const rule =
      isData && kind === "items" ? "js-items" : isData && kind === "json" ? "json-text" : chosen.rule;
    this.code += this.print(isHtml ? new Markup(printed, "html") : finished(value), {
      ...chosen,
      rule,
      ...(this.isDirective && { quote: '"' }),
    });
  }

  private readText(): void {
    const { state, unread } = this;
    const text = this.isDirective ? decodeReferences(unread) : unread;
    this.state = state.language === "css" ? readStyle(state, text) : readScript(state, text);
    const { mode, language } = this.state;
    const isString = language === "js" && /["'`]/.test(mode);
    this.literal = isString ? (this.literal + text).replace(/\\./gs, "").split(mode).at(-1)! : "";
    this.code += unread;
    this.unread = "";
  }
}

/** The markup around a value has finished, so pending markup in it has too. */
export function finished(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(finished);
  return value instanceof PendingMarkup ? NotedMarkup.of(value.buffer, value.kind) : value;
}
