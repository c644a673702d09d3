import type { SourceFile } from "../../../errors/source-location.ts";
import { syntaxError } from "../../../errors/template-error.ts";

const BEFORE_REGEX = /(?:^|[^\w$.])(?:return|typeof|case|in|of|void|delete|else|do|await)\s*$/;

export interface TagEnd {
  /** The offset of `%>`. */
  readonly close: number;
  /** The last character of the tag's code, without comments and the `-` of `-%>`. Empty if there is none. */
  readonly last: string;
}

/** Finds the `%>` that ends a tag, passing over any in a string, a regular expression or a template literal. */
export class TagEndFinder {
  private readonly source: SourceFile;
  /** For each delimiter, the offset up to which a search for its partner has failed. It keeps the work linear. */
  private readonly unclosedUntil = new Map<string, number>();

  constructor(source: SourceFile) {
    this.source = source;
  }

  find(open: number, from: number): TagEnd {
    const { text } = this.source;
    // One entry for each open brace in a template literal; true for that of a `${`.
    const braces: boolean[] = [];
    let last = "";
    for (let at = from; at < text.length; ) {
      const character = text[at]!;
      const next = text[at + 1];
      if (character === "%" && next === ">" && braces.length === 0) return { close: at, last };
      if (character === "-" && text.startsWith("%>", at + 1)) at++;
      else if (character === "<" && next === "%") break;
      else if (character === "/" && next === "/") at = this.lineCommentEnd(at);
      else if (character === "/" && next === "*") at = this.blockCommentEnd(at);
      else if (character <= " ") at++;
      else {
        if (character === "{" && braces.length > 0) braces.push(false);
        if (character === "`" || (character === "}" && braces.pop())) at = this.templateEnd(at, braces);
        else if (character === '"' || character === "'") at = this.literalEnd(at);
        else if (character === "/" && this.startsRegex(at, last)) at = this.literalEnd(at);
        else at++;
        last = text[at - 1]!;
      }
    }
    throw syntaxError(
      "This tag is never closed. End it with %>, or write <%% for a literal <%.",
      this.source,
      open,
    );
  }

  private startsRegex(at: number, last: string): boolean {
    if (!/[\w$)\]"'`\u0080-\uffff]/.test(last)) return true;
    return BEFORE_REGEX.test(this.source.text.slice(Math.max(0, at - 12), at));
  }

  private lineCommentEnd(start: number): number {
    const end = /[\r\n]|-?%>/g;
    end.lastIndex = start;
    return end.exec(this.source.text)?.index ?? this.source.text.length;
  }

  private blockCommentEnd(start: number): number {
    const end = this.source.text.indexOf("*/", start + 2);
    if (end === -1) throw syntaxError("This comment is never closed. End it with */.", this.source, start);
    return end + 2;
  }

  /** The end of a string or a regular expression. If it is not closed on its line, only the delimiter is skipped. */
  private literalEnd(start: number): number {
    const { text } = this.source;
    const delimiter = text[start]!;
    if (start < (this.unclosedUntil.get(delimiter) ?? 0)) return start + 1;
    let inClass = false;
    let at = start + 1;
    for (; at < text.length && text[at] !== "\n"; at++) {
      const character = text[at];
      if (character === "\\") at += text.startsWith("\r\n", at + 1) ? 2 : 1;
      else if (character === delimiter && !inClass) return at + 1;
      else if (delimiter === "/" && (character === "[" || character === "]")) inClass = character === "[";
    }
    this.unclosedUntil.set(delimiter, at);
    return start + 1;
  }

  /** The end of a run of a template literal's text: after its backtick, or after a `${`. */
  private templateEnd(start: number, braces: boolean[]): number {
    const { text } = this.source;
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === "`") return at + 1;
      else if (text.startsWith("${", at)) {
        braces.push(true);
        return at + 2;
      }
    }
    throw syntaxError("This template literal is never closed. End it with `.", this.source, start);
  }
}
