import type { ParsedTemplate } from "../../compiler/erb/parse/parse.ts";
import type { CodeToken } from "../../compiler/erb/parse/tokenize.ts";
import type { Edit } from "./edits.ts";
import { codeIn, snippetOf } from "./snippet.ts";
import { type Range, standsAlone, type Tag, tagsOf } from "./tags.ts";

export interface Style {
  readonly printWidth: number;
  readonly tabWidth: number;
  /** One level of indentation. */
  readonly indent: string;
  /** Whether white space counts even before an element such as `<div>`. */
  readonly isStrict: boolean;
  /** Formats a program to a width. At an infinite width, it breaks as few lines as it can. */
  formatCode(code: string, width: number): Promise<string | undefined>;
}

/** This is as wide as the `<%# locals:  %>` that it stands for, less the ` {}` of its body. */
const LOCALS_FUNCTION = "function $$$";
const NARROWEST = 40;
const COMMENT_OVER_LINES = /\/\*(?:(?!\*\/).)*\n/;

/** The edits that format the code in each tag. They change no text outside the tags. */
export async function formatTags(
  template: ParsedTemplate,
  style: Style,
  ignored: readonly Range[],
): Promise<Edit[]> {
  const edits: Edit[] = [];
  const literals = literalsOverLines(template);
  for (const tag of tagsOf(template)) {
    const { token, start, end } = tag;
    if (!token || ignored.some((range) => range.start <= start && start < range.end)) continue;
    // To indent such a tag would change the literal or the comment.
    if (COMMENT_OVER_LINES.test(token.code) || literals.some((at) => start < at && at < end)) continue;
    const text = await formatTag(tag, token, template, style);
    if (text !== undefined) edits.push({ start, end, text });
  }
  return edits;
}

async function formatTag(
  tag: Tag,
  token: CodeToken,
  template: ParsedTemplate,
  style: Style,
): Promise<string | undefined> {
  const { text } = template.source;
  const opener = token.type === "locals" ? "<%# locals:" : text.slice(tag.start, token.start);
  const closer = text.slice(token.start + token.code.length, tag.end);
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", tag.start) + 1, tag.start))![0];
  const isWhole = tag.opens.length + tag.closes.length === 0;
  // A tag within a line, or at the edge of a block, is hard to read when it is broken.
  const staysOnLine = !token.code.trim().includes("\n") && !(isWhole && standsAlone(tag, text));
  const room = style.printWidth - margin.replaceAll("\t", " ".repeat(style.tabWidth)).length;
  const widthBeside = (marks: number): number => (staysOnLine ? Infinity : Math.max(NARROWEST, room - marks));

  let code: string | undefined;
  let isList = false;
  if (token.type === "locals") {
    const formatted = await style.formatCode(`${LOCALS_FUNCTION}${token.code}\n{}`, widthBeside(0));
    code = formatted?.slice(LOCALS_FUNCTION.length).replace(/\s*\{\}\s*$/, "");
  } else {
    const snippet = snippetOf(tag, template);
    // The semicolon that Prettier adds is dropped, and makes room for one of the two spaces.
    const formatted =
      snippet && (await style.formatCode(snippet.code, widthBeside(opener.length + closer.length + 1)));
    const found = snippet && formatted ? codeIn(formatted, snippet) : undefined;
    code = found?.code;
    // Code of several lines that was written below its `<%` stays there.
    const startsBelow = token.type === "code" && /^[ \t]*\n/.test(token.code);
    isList = found !== undefined && (found.isList || (startsBelow && found.code.includes("\n")));
  }
  if (!code || wordsOf(code) !== wordsOf(token.code)) return undefined;
  if (staysOnLine) code = code.replace(/(?<=[([])\n\s*|\n\s*(?=[)\]]|\??\.[^.])/g, "").replace(/\n\s*/g, " ");
  if (staysOnLine || !isList) return `${opener} ${indentRest(code, margin)} ${closer}`;
  return `${opener}${indentRest(`\n${code}`, margin + style.indent)}\n${margin}${closer}`;
}

function indentRest(code: string, margin: string): string {
  return code.replace(/\n(?!\n)/g, `\n${margin}`);
}

/** Prettier may move a comment out of the part of a snippet that is the tag's. The words then differ. */
function wordsOf(code: string): string {
  return (code.toLowerCase().match(/\p{L}+/gu) ?? []).sort().join();
}

/** The offsets in the template of the strings that hold a line break. */
function literalsOverLines({ tree, skeleton }: ParsedTemplate): number[] {
  return tree.nodes
    .filter(({ type }) => type === "TemplateLiteral" || type === "Literal")
    .filter(({ start, end }) => skeleton.code.slice(start, end).includes("\n"))
    .map(({ start }) => skeleton.sourceOffset(start));
}
