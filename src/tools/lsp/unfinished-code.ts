import { TagEndFinder } from "../../compiler/erb/parse/tag-end.ts";

const OPENER = /<%(?:#\s*locals:(?=\s*\()|==|[=#%-])?/g;

/** Matches comments, strings that may lack their end, brackets and commas. */
const LEXEME =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(["'])(?:\\.|(?!\1)[^\\\n])*(\1)?|(`)(?:\\[\s\S]|[^\\`])*(`)?|[()[\]{},]/g;

/** A tag that may lack its end. */
export interface Tag {
  readonly open: number;
  /** The offsets of its code. */
  readonly start: number;
  readonly end: number;
  /** The offset after `%>`, or `end` if the tag is not closed. */
  readonly after: number;
  readonly isComment: boolean;
}

/** A bracket that is not closed. */
export interface OpenBracket {
  readonly bracket: string;
  readonly offset: number;
  /** The offset after its last comma, or after the bracket if it has none. */
  itemStart: number;
}

/** What is open at the end of some code. */
export interface OpenCode {
  /** The outermost comes first. */
  readonly brackets: readonly OpenBracket[];
  /** The offset of the quote of a string. */
  readonly quote: number | undefined;
  readonly inComment: boolean;
}

/** Finds the tags as the compiler does, but accepts any text. A tag without an end runs up to the next tag. */
export function findTags(text: string): Tag[] {
  const ends = new TagEndFinder({ file: "", text });
  const tags: Tag[] = [];
  for (const { 0: opener, index: open } of text.matchAll(OPENER)) {
    if (opener === "<%%" || open < (tags.at(-1)?.after ?? 0)) continue;
    const start = open + opener.length;
    const isComment = opener === "<%#";
    let end: number;
    try {
      end = isComment ? indexAfter(text, /%>/g, start) : ends.find(open, start).close;
    } catch {
      end = indexAfter(text, /<%|%>/g, start);
    }
    tags.push({ open, start, end, after: text.startsWith("%>", end) ? end + 2 : end, isComment });
  }
  return tags;
}

/** The code of a template at its own offsets, with spaces for all else. Each tag's code ends with a line break. */
export function codeOnly(text: string, tags: readonly Tag[]): string {
  let code = "";
  for (const { start, end, after, isComment } of tags) {
    if (!isComment) code = code.padEnd(start) + text.slice(start, end) + (after > end ? "\n" : "");
  }
  return code.padEnd(text.length);
}

/** Puts spaces in place of some tags, and keeps every offset and line. */
export function withoutTags(text: string, tags: readonly Tag[]): string {
  let rest = "";
  for (const { open, after } of tags)
    rest += text.slice(rest.length, open) + text.slice(open, after).replace(/[^\r\n]/g, " ");
  return rest + text.slice(rest.length);
}

export function openAtEnd(code: string): OpenCode {
  const brackets: OpenBracket[] = [];
  let quote: number | undefined;
  let inComment = false;
  for (const { 0: lexeme, 1: opener, 2: closer, 3: backtick, 4: lastBacktick, index } of code.matchAll(
    LEXEME,
  )) {
    const end = index + lexeme.length;
    if (opener || backtick) quote = end === code.length && !closer && !lastBacktick ? index : undefined;
    else if (lexeme.startsWith("/")) inComment = end === code.length && !lexeme.endsWith("*/");
    else if ("([{".includes(lexeme)) brackets.push({ bracket: lexeme, offset: index, itemStart: end });
    else if (lexeme !== ",") brackets.pop();
    else if (brackets.length > 0) brackets.at(-1)!.itemStart = end;
  }
  return { brackets, quote, inComment };
}

function indexAfter(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}
