import type { Node } from "oxc-parser";
import type { ParsedTemplate } from "../../compiler/erb/parse/parse.ts";
import { OUTPUT_MARK } from "../../compiler/erb/parse/skeleton.ts";
import type { CodeToken } from "../../compiler/erb/parse/tokenize.ts";
import { childrenOf } from "../../compiler/syntax/walk.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** An offset in the skeleton, with the nodes around it from the outermost on. */
export interface Edge {
  readonly at: number;
  readonly path: readonly Node[];
}

/** A tag, from `<%` to `%>`, with its place in the template's syntax tree. */
export interface Tag extends Range {
  /** A comment has no token, and no edges. The tag of the locals has no edges. */
  readonly token?: CodeToken;
  readonly edges?: readonly [Edge, Edge];
  /** The blocks, switches and cases that the tag ends, and those that it starts, from the outermost on. */
  readonly closes: readonly Node[];
  readonly opens: readonly Node[];
}

/** All the tags of a template, in order. */
export function tagsOf({ source: { text }, tokens, skeleton, program }: ParsedTemplate): Tag[] {
  const tags: Tag[] = [];
  for (const token of tokens) {
    if (token.type === "text") continue;
    tags.push(...commentsIn(text, tags.at(-1)?.end ?? 0, token.open));
    const range = { token, start: token.open, end: text.indexOf("%>", token.start + token.code.length) + 2 };
    if (token.type === "locals") {
      tags.push({ ...range, closes: [], opens: [] });
      continue;
    }
    const code = skeleton.codeOffsets.get(token)!;
    const edgeAt = (at: number): Edge => ({ at, path: pathTo(at, program, skeleton.code) });
    const first = edgeAt(token.type === "code" ? code : code - OUTPUT_MARK.length);
    const last = edgeAt(code + token.code.length + 1);
    const [before, after] = [blocksAround(first), blocksAround(last)];
    const closes = before.filter((block) => !after.includes(block));
    const opens = after.filter((block) => !before.includes(block));
    tags.push({ ...range, edges: [first, last], closes, opens });
  }
  return [...tags, ...commentsIn(text, tags.at(-1)?.end ?? 0, text.length)];
}

export function prints({ token }: Tag): boolean {
  return token?.type === "output" || token?.type === "raw";
}

export function isBlock(node: Node): boolean {
  return node.type === "BlockStatement" || node.type === "SwitchStatement";
}

/** Whether only blanks share the first and the last line of a tag with it. */
export function standsAlone({ start, end }: Range, text: string): boolean {
  const lineEnd = text.indexOf("\n", end);
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start);
  return /^[ \t]*$/.test(before + text.slice(end, lineEnd === -1 ? undefined : lineEnd));
}

/** The compiler keeps no token for a comment, so comments are found between the other tags. */
function commentsIn(text: string, from: number, to: number): Tag[] {
  return [...text.slice(from, to).matchAll(/<%%|<%#.*?%>/gs)]
    .filter(([found]) => found !== "<%%")
    .map(({ 0: found, index }) => ({
      start: from + index,
      end: from + index + found.length,
      closes: [],
      opens: [],
    }));
}

function pathTo(at: number, parent: Node, code: string): Node[] {
  // A statement may own the semicolon that the skeleton puts after its tag.
  const holds = ({ start, end }: Node): boolean =>
    start < at && at < end && !(end === at + 1 && code[at] === ";");
  const child = childrenOf(parent).find(holds);
  return child ? [child, ...pathTo(at, child, code)] : [];
}

/** A case lasts until the next one starts, even past its last statement. */
export function blocksAround({ at, path }: Edge): Node[] {
  return path.filter(isBlock).flatMap((block) => {
    const current = block.type === "SwitchStatement" && block.cases.findLast(({ start }) => start < at);
    return current ? [block, current] : [block];
  });
}
