import type { SourceFile } from "../../../errors/source-location.ts";
import { syntaxError } from "../../../errors/template-error.ts";
import { TagEndFinder } from "./tag-end.ts";

/** Static text, with the trimming around tags done. */
export interface TextToken {
  readonly type: "text";
  readonly start: number;
  readonly text: string;
}

/** A tag that holds TypeScript: `<% %>`, `<%= %>`, `<%== %>` or `<%# locals: %>`. */
export interface CodeToken {
  readonly type: "code" | "output" | "raw" | "locals";
  /** The offset of `<%`. */
  readonly open: number;
  /** The offset of the code. */
  readonly start: number;
  readonly code: string;
  /** The last character of the code that is not in a comment. Empty if there is none. */
  readonly last: string;
}

export type Token = TextToken | CodeToken;

const OPENER = /<%(?:#\s*locals:(?=\s*(?:<\s*[\w$][^%]*?>\s*)?\()|==|[=#%-])?/y;
const REST_OF_LINE = /[ \t]*(?:\r\n?|\n|$)/y;
const TYPES: Readonly<Record<string, CodeToken["type"]>> = {
  "<%": "code",
  "<%-": "code",
  "<%=": "output",
  "<%==": "raw",
};

export function tokenize(source: SourceFile): Token[] {
  const { text } = source;
  const tagEnds = new TagEndFinder(source);
  const tokens: Token[] = [];
  const addText = (start: number, end: number): void => {
    if (start >= end) return;
    const before = tokens.at(-1);
    if (before?.type !== "text") tokens.push({ type: "text", start, text: text.slice(start, end) });
    else tokens[tokens.length - 1] = { ...before, text: before.text + text.slice(start, end) };
  };

  let copied = 0;
  for (let open = text.indexOf("<%"); open !== -1; open = text.indexOf("<%", copied)) {
    const opener = matchAt(OPENER, text, open)!;
    const start = open + opener.length;
    if (opener === "<%%") {
      addText(copied, open + 2);
      copied = start;
      continue;
    }
    const { close, last } = opener === "<%#" ? commentEnd(source, open) : tagEnds.find(open, start);
    const trimMark = text[close - 1] === "-" && close > start;
    const type = opener === "<%#" ? undefined : (TYPES[opener] ?? "locals");
    const prints = type === "output" || type === "raw";
    const lineEnd = matchAt(REST_OF_LINE, text, close + 2);
    const lineStart = prints || lineEnd === undefined ? undefined : blankLineStart(text, open);
    const trimsAfter = prints ? trimMark : lineStart !== undefined;

    addText(copied, lineStart ?? open);
    if (type) tokens.push({ type, open, start, code: text.slice(start, trimMark ? close - 1 : close), last });
    copied = close + 2 + (trimsAfter ? (lineEnd?.length ?? 0) : 0);
  }
  addText(copied, text.length);
  return tokens;
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function commentEnd(source: SourceFile, open: number): { close: number; last: string } {
  const close = source.text.indexOf("%>", open + 3);
  if (close === -1) throw syntaxError("This comment is never closed. End it with %>.", source, open);
  return { close, last: "" };
}

/** The start of the line, if only blanks stand between it and the offset. */
function blankLineStart(text: string, offset: number): number | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" || text[start - 1] === "\r" ? start : undefined;
}
