import type { Node } from "oxc-parser";
import { type ParsedTemplate, parseTemplate } from "../../compiler/erb/parse/parse.ts";
import { keyName } from "../../compiler/syntax/walk.ts";
import { TemplateError } from "../../errors/template-error.ts";
import type { Range } from "./tags.ts";

export interface Edit extends Range {
  readonly text: string;
}

/** A part of a text, or all of it, with the edits made. They must not overlap. */
export function applyEdits(
  text: string,
  edits: readonly Edit[],
  { start, end }: Range = { start: 0, end: text.length },
): string {
  let [result, copied] = ["", start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied, end);
}

/** Makes the edits after which the compiler still reads the same program, and leaves out the others. */
export function editSafely(template: ParsedTemplate, edits: readonly Edit[]): ParsedTemplate {
  const { source } = template;
  const changes = edits.filter(({ start, end, text }) => source.text.slice(start, end) !== text);
  if (changes.length === 0) return template;
  const meaning = meaningOf(template);
  const kept: Edit[] = [];
  let result = template;
  const attempt = (some: readonly Edit[]): void => {
    const edited = parseIfValid({ ...source, text: applyEdits(source.text, [...kept, ...some]) });
    if (edited && meaningOf(edited) === meaning) {
      for (const edit of some) kept.push(edit);
      result = edited;
    } else if (some.length > 1) {
      attempt(some.slice(0, some.length >> 1));
      attempt(some.slice(some.length >> 1));
    }
  };
  attempt(changes);
  return result;
}

function parseIfValid(source: ParsedTemplate["source"]): ParsedTemplate | undefined {
  try {
    return parseTemplate(source);
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

/** The syntax tree as a string, without positions, parentheses, quotes, or the white space of the text. */
function meaningOf({ program, prints }: ParsedTemplate): string {
  const textOf = (node: Node): string | undefined => {
    const token = prints.get(node)?.token;
    return token?.type === "text" ? token.text.replace(/[ \t\n]+/g, "") : undefined;
  };
  const simplify = (node: Node): unknown => {
    if (node.type === "ParenthesizedExpression") return simplify(node.expression);
    if (node.type === "TSParenthesizedType") return simplify(node.typeAnnotation);
    if (node.type === "TSUnionType" && node.types.length === 1) return simplify(node.types[0]!);
    if (node.type === "TemplateElement") return node.value.raw;
    if ("key" in node && "computed" in node && !node.computed)
      return { ...node, key: keyName(node.key, false) ?? node.key };
    return textOf(node) ?? (prints.has(node) ? { ...node, type: prints.get(node)!.token.type } : node);
  };
  return JSON.stringify(program, (key, value) => {
    if (key === "start" || key === "end" || key === "raw") return undefined;
    if (typeof value === "bigint") return String(value);
    if (Array.isArray(value))
      return value.filter((node) => node?.type !== "EmptyStatement" && textOf(node) !== "");
    return value?.type ? simplify(value) : value;
  });
}
