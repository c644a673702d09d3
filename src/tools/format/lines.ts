import type { Node } from "oxc-parser";
import type { ParsedTemplate } from "../../compiler/erb/parse/parse.ts";
import { isFunction, type Tree } from "../../compiler/syntax/walk.ts";
import { calleeName, storesBlock } from "./preserved.ts";
import { blocksAround, prints, type Range, standsAlone, type Tag } from "./tags.ts";

/** A line without its break. The breaks inside a tag do not end it. */
export interface Line extends Range {
  /** The line without the blanks at its two ends. */
  readonly content: Range;
  readonly tags: readonly Tag[];
  /** Whether the line is one tag, which leaves no line behind. */
  readonly isTrimmed: boolean;
}

export function linesOf(text: string, tags: readonly Tag[]): Line[] {
  const lines: Line[] = [];
  for (let start = 0, next = 0; start < text.length; ) {
    const breakAfter = (at: number): number =>
      text.includes("\n", at) ? text.indexOf("\n", at) : text.length;
    const own: Tag[] = [];
    let end = breakAfter(start);
    for (let tag = tags[next]; tag && tag.start < end; tag = tags[++next]) {
      own.push(tag);
      end = breakAfter(tag.end);
    }
    const content = { start, end };
    while (content.start < end && " \t".includes(text[content.start]!)) content.start++;
    while (content.end > content.start && " \t".includes(text[content.end - 1]!)) content.end--;
    const isTrimmed = own.length === 1 && !prints(own[0]!) && standsAlone(own[0]!, text);
    lines.push({ start, end, content, tags: own, isTrimmed });
    start = end + 1;
  }
  return lines;
}

/**
 * The lines that may be printed straight after something other than white space, so that their indentation
 * is all that parts the two. The first line is one, as the caller of a partial may print anything before it.
 */
export function gluedLines(lines: readonly Line[], { source: { text }, tree }: ParsedTemplate): Set<Line> {
  /** The statements in which some path reaches the edge of a block without white space. */
  const tight = new Set<Node>();
  const glued = new Set<Line>();
  const before = new Map<Node, boolean>();

  const isSpacedAfter = (tag: Tag, isSpaced: boolean): boolean => {
    if (!tag.edges) return isSpaced;
    const statements = [...tag.closes, ...tag.opens].map((block) => statementOf(block, tree));
    const code = tag.token!.code;
    const mayPrint = prints(tag) || callsUnknown(tag, tree);
    if (!isSpaced || mayPrint) {
      const left = /\b(?:break|continue|return)\b/.test(code) ? blocksAround(tag.edges[0]) : [];
      for (const node of [...statements, ...left.map((block) => statementOf(block, tree))]) tight.add(node);
    }
    for (const block of tag.opens) before.set(block, isSpaced);
    if (mayPrint || tag.opens.some((block) => isCaptured(block, tree))) return false;
    const captured = tag.closes.find((block) => isCaptured(block, tree));
    if (captured) {
      const isStored = statements.length === 1 && storesBlock(tree.parentOf(tree.parentOf(captured)!));
      if (!isStored) for (const node of statements) tight.add(node);
      return isStored && before.get(captured)!;
    }
    return isSpaced && statements.every((node) => !tight.has(node) && node.type !== "TryStatement");
  };

  // The end of a loop leads back to its start, so this repeats until it learns nothing more.
  for (let known = -1; known !== tight.size; ) {
    known = tight.size;
    let isSpaced = false;
    for (const line of lines) {
      if (!isSpaced) glued.add(line);
      // Indentation may be taken away, so it does not count as white space here.
      let at = line.content.start;
      for (const tag of line.tags) {
        if (tag.start > at) isSpaced = " \t".includes(text[tag.start - 1]!);
        isSpaced = isSpacedAfter(tag, isSpaced);
        at = tag.end;
      }
      const last = line.tags.at(-1);
      const dropsBreak = last?.end === line.content.end && prints(last) && text[last.end - 3] === "-";
      if (!line.isTrimmed && !dropsBreak) isSpaced = true;
    }
  }
  return glued;
}

/** The whole statement that a block is a part of, such as a chain of `if` and `else`. */
function statementOf(block: Node, tree: Tree): Node {
  const parent = tree.parentOf(block)!;
  const isList =
    parent.type === "Program" || parent.type === "BlockStatement" || parent.type === "SwitchCase";
  return isList ? block : statementOf(parent, tree);
}

/** Whether a block is a function whose output may be printed somewhere else. */
function isCaptured(block: Node, tree: Tree): boolean {
  const owner = tree.parentOf(block)!;
  const call = tree.parentOf(owner);
  return isFunction(owner) && !(call?.type === "CallExpression" && calleeName(call) === "forEach");
}

/** Whether a tag has a call that may print, as `concat` does: one that is a statement, or that runs a block. */
function callsUnknown({ edges, token }: Tag, tree: Tree): boolean {
  if (!token!.code.includes("(")) return false;
  const [first, last] = edges!;
  return tree.nodes.some((node) => {
    if (node.type !== "CallExpression" || node.start < first.at || node.end > last.at) return false;
    const user = tree.enclosing(node, ({ type }) => /Statement$|Declarator$|^CallExpression$/.test(type));
    return user?.type === "ExpressionStatement" && !storesBlock(node);
  });
}
