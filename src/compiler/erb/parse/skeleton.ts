import { lastAtMost } from "../../../support/last-at-most.ts";
import type { CodeToken, Token } from "./tokenize.ts";

/** The placeholder for static text. It can only be a statement, so the parser refuses text in an expression. */
const TEXT_MARK = "debugger;";

/** Opens an output tag. The parser finds the end of the assignment, even some tags later. */
export const OUTPUT_MARK = "$$out=";

const LOCALS_MARK = "function $$locals";

/** One entry of the map from the skeleton back to the template. */
interface Span {
  /** The offset in the skeleton. */
  readonly at: number;
  /** The offset in the template. */
  readonly from: number;
  /** The number of characters that are copied from the template. */
  readonly length: number;
}

/** A template as one TypeScript module that a parser can read: its code, with marks for text and output tags. */
export class Skeleton {
  code = "";
  /** The token that the mark at each offset stands for. */
  readonly marks = new Map<number, Token>();
  /** The offset at which the code of each tag starts. */
  readonly codeOffsets = new Map<CodeToken, number>();
  private readonly spans: Span[] = [];
  private readonly spanStarts: readonly number[];

  constructor(tokens: readonly Token[]) {
    // Declared locals apply to the whole template, so their tag is moved to the top.
    for (const token of tokens) if (token.type === "locals") this.addCode(token, LOCALS_MARK, "{}");
    const body = tokens.filter((token) => token.type !== "locals");
    for (const [index, token] of body.entries()) {
      const before = body[index - 1];
      if (token.type === "text") {
        if (!splitsStatement(before, token.text, body[index + 1]))
          this.addMark(token, TEXT_MARK, token.start);
      } else if (token.type !== "code") {
        this.addCode(token, OUTPUT_MARK);
      } else {
        if (wouldContinue(before, token)) this.code += ";";
        this.addCode(token);
      }
    }
    this.spanStarts = this.spans.map(({ at }) => at);
  }

  /** The offset in the template of an offset in the skeleton. */
  sourceOffset(offset: number): number {
    const span = this.spans[lastAtMost(this.spanStarts, offset)];
    return span ? span.from + Math.max(0, Math.min(offset - span.at, span.length)) : 0;
  }

  /** The static text that follows an offset in the skeleton, if no code stands between them. */
  textAfter(offset: number): string | undefined {
    const gap = /\s*/y;
    gap.lastIndex = offset;
    gap.test(this.code);
    const token = this.marks.get(gap.lastIndex);
    return token?.type === "text" ? token.text : undefined;
  }

  private addMark(token: Token, mark: string, from: number): void {
    this.marks.set(this.code.length, token);
    this.spans.push({ at: this.code.length, from, length: 0 });
    this.code += mark;
  }

  private addCode(token: CodeToken, mark?: string, ending = ""): void {
    if (mark) this.addMark(token, mark, token.open);
    this.codeOffsets.set(token, this.code.length);
    this.spans.push({ at: this.code.length, from: token.start, length: token.code.length });
    // The line break ends a line comment, and a statement without a semicolon.
    this.code += `${token.code}\n${ending}`;
  }
}

/** Whether text is only the white space in `switch (x) { … case` or `} … else`, where no statement is allowed. */
function splitsStatement(before: Token | undefined, text: string, after: Token | undefined): boolean {
  if (before?.type !== "code" || after?.type !== "code" || /\S/.test(text)) return false;
  if (before.last === "{") return /^\s*(case\b|default\s*:)/.test(after.code);
  return before.last === "}" && /^\s*(else|catch|finally)\b/.test(after.code);
}

/** Whether a tag would be read as continuing the tag before it, as `[1, 2]` would after `const a = b`. */
function wouldContinue(before: Token | undefined, token: CodeToken): boolean {
  if (!before || before.type === "text" || /[([{,=>:?&|]/.test(before.last)) return false;
  return /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:[([`+\-<]|\/[^/*])/.test(token.code);
}
