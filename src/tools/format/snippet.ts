import type { Node } from "oxc-parser";
import type { ParsedTemplate } from "../../compiler/erb/parse/parse.ts";
import { OUTPUT_MARK } from "../../compiler/erb/parse/skeleton.ts";
import { parseModule } from "../../compiler/syntax/parse-module.ts";
import { childrenOf, unwrap } from "../../compiler/syntax/walk.ts";
import { applyEdits, type Edit } from "./edits.ts";
import { type Edge, isBlock, prints, standsAlone, type Tag } from "./tags.ts";

const OPEN_CASE = "case 0:";

/**
 * The code of a tag as a whole program, which Prettier can read. A tag such as `} else {` is completed by
 * the statement that it belongs to, with the blocks of that statement emptied.
 */
export interface Snippet {
  readonly code: string;
  /** The block in which the tag starts, and the one in which it ends, by their order in the code. */
  readonly firstBlock?: number;
  readonly lastBlock?: number;
  /** Whether the tag prints a value that Prettier puts in parentheses when it is a statement. */
  readonly isWrapped: boolean;
  readonly mayBeList: boolean;
}

/** There is no snippet for a tag that starts or ends in the middle of a statement. */
export function snippetOf(tag: Tag, template: ParsedTemplate): Snippet | undefined {
  const [first, last] = tag.edges!;
  if (!isBetweenStatements(first) || !isBetweenStatements(last)) return undefined;
  const edits: Edit[] = [];
  const replace = (start: number, end: number, text = ""): void => void edits.push({ start, end, text });
  let [count, firstBlock, lastBlock]: [number, number?, number?] = [0];

  const visit = (node: Node): void => {
    let children = childrenOf(node);
    if (isBlock(node) || node.type === "SwitchCase")
      children = children.filter(({ start, end }) => end > first.at && start < last.at);
    if (isBlock(node)) {
      const opening = node.type === "SwitchStatement" ? `switch (0) { ${OPEN_CASE}` : "{";
      if (node.end <= first.at || node.start >= last.at) replace(node.start, node.end, `${opening}}`);
      if (first.path.includes(node)) replace(node.start, first.at, opening);
      if (last.path.includes(node)) replace(last.at, node.end, "}");
      if (first.path.includes(node)) firstBlock = count;
      if (last.path.includes(node)) lastBlock = count;
      count++;
    }
    children.forEach(visit);
  };

  const isWhole = tag.opens.length + tag.closes.length === 0;
  const shared = first.path.findLastIndex(
    (node, at) => node.type === "BlockStatement" && node === last.path[at],
  );
  const start = isWhole ? first.at : (first.path[shared + 1]?.start ?? first.at);
  const end = isWhole ? last.at : (last.path[shared + 1]?.end ?? last.at);
  if (!isWhole) {
    const statements = childrenOf(first.path[shared] ?? template.program);
    statements.filter((node) => node.end > start && node.start < end).forEach(visit);
  }

  const value = prints(tag) && [...template.prints.values()].find(({ token }) => token === tag.token)?.value;
  if (value) {
    replace(first.at, first.at + OUTPUT_MARK.length, "(");
    replace(value.end, value.end, ")");
  }
  const inner = value ? unwrap(value) : undefined;
  const isWrapped = inner?.type === "ObjectExpression" || inner?.type === "Literal";
  return {
    code: applyEdits(template.skeleton.code, edits, { start, end }),
    firstBlock,
    lastBlock,
    isWrapped,
    mayBeList: isWhole && !value && standsAlone(tag, template.source.text),
  };
}

export interface TagCode {
  readonly code: string;
  /** Whether the code is lines of whole statements and comments, which start below the `<%`. */
  readonly isList: boolean;
}

/** Takes the tag's own code out of its formatted snippet. Only a list keeps its last semicolon. */
export function codeIn(formatted: string, snippet: Snippet): TagCode {
  const { program } = parseModule(formatted);
  const isList =
    snippet.mayBeList &&
    formatted.trim().includes("\n") &&
    (program.body.length !== 1 || /^\/[/*]/.test(formatted));
  if (isList) return { code: formatted.trim().replace(/^;/, ""), isList };

  const blocks = blocksIn(program);
  const [first, last] = [blocks[snippet.firstBlock ?? -1], blocks[snippet.lastBlock ?? -1]];
  const opening = first?.type === "SwitchStatement" ? OPEN_CASE : "{";
  const start = first ? formatted.indexOf(opening, first.start) + opening.length : 0;
  const end = last ? last.end - 1 : formatted.length;
  const semicolon = (last ? formatted.slice(0, end).trimEnd().length : (program.body.at(-1)?.end ?? 0)) - 1;
  const edits = formatted[semicolon] === ";" ? [{ start: semicolon, end: semicolon + 1, text: "" }] : [];
  const lines = applyEdits(formatted, edits, { start, end }).trimEnd().replace(/^\n+/, "").split("\n");
  const margin = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  const code = lines
    .map((line) => line.slice(margin))
    .join("\n")
    .replace(/^\s*;?/, "");
  return { code: snippet.isWrapped ? code.replace(/^\((.*)\)$/s, "$1") : code, isList };
}

function isBetweenStatements({ path }: Edge): boolean {
  const node = path.at(-1);
  return !node || isBlock(node) || node.type === "SwitchCase";
}

function blocksIn(node: Node): Node[] {
  return [...(isBlock(node) ? [node] : []), ...childrenOf(node).flatMap(blocksIn)];
}
