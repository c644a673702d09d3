import { Template } from "../../lookup/template.ts";
import { problemOf } from "../check/problem.ts";
import { readCode, type TemplateCode } from "../check/template-code.ts";
import { Cursor } from "./cursor.ts";
import { type OpenBracket, withoutTags } from "./unfinished-code.ts";

/** The most tags that are repaired or dropped, so that a file which is far from ERB costs little. */
const MOST_REPAIRS = 8;

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/**
 * The code of a template that may be unfinished, changed as little as it takes to parse. Every offset up to
 * the end of the cursor's word stays as it is.
 */
export function mendedCode(template: Template, start: Cursor): TemplateCode | undefined {
  let cursor = start;
  for (let repairs = 0; repairs <= MOST_REPAIRS; repairs++) {
    const { file, text, offset, tags, tag } = cursor;
    let fault = Infinity;
    for (const attempt of attemptsAt(cursor)) {
      try {
        return readCode(new Template(template.name, { ...template.source, text: attempt }, template.program));
      } catch (error) {
        fault = problemOf(error).offset;
      }
    }
    // The last attempt ends at the cursor, so what is left to repair stands before it. A fault in the
    // cursor's own tag comes from an earlier tag that is left open.
    const earlier = cursor.open.brackets.findLast((each) => each.offset < (tag?.open ?? 0));
    const culprit = tag && fault >= tag.open ? (earlier?.offset ?? tag.open - 1) : fault;
    const broken = tags.findLast(({ open }) => open <= culprit);
    if (!broken || !cursor.isErb) return undefined;
    const code = text.slice(broken.start, broken.end);
    const named = code.replace(/(?<=[\w)\]?]\.)\s(?!\s*[\w$])/g, "_");
    const repaired =
      named === code
        ? withoutTags(text, [broken])
        : text.slice(0, broken.start) + named + text.slice(broken.end);
    cursor = new Cursor(file, repaired, offset);
  }
  return undefined;
}

function* attemptsAt(cursor: Cursor): Generator<string> {
  const { text, start, end, tag, open } = cursor;
  const head = text.slice(0, end);
  // In `post.` with a statement on the next line, that statement would be read as the member.
  if (start === end && cursor.isAtMember && !cursor.isInString) yield `${head}_${text.slice(end)}`;
  yield text;
  if (!tag || !cursor.isErb) return;
  yield `${head}_${text.slice(end)}`;

  // A name that is being typed may pass through a keyword, as `formWith` does through `for`.
  const heads =
    open.quote === undefined
      ? [start === end ? `${head}_` : head, `${head}_:_`, text.slice(0, start).padEnd(end, "_"), head]
      : [head + text[open.quote], `${head + text[open.quote]}, () => {}`];
  const close = (brackets: readonly OpenBracket[]): string =>
    brackets
      .map((each) => closerOf(each, cursor))
      .reverse()
      .join("");
  const rest = tag.after > tag.end ? text.slice(tag.after) : "";
  const inner = close(open.brackets.filter(({ offset }) => offset >= tag.start));
  const outer = close(open.brackets.filter(({ offset }) => offset < tag.start));
  if (rest) for (const each of heads) yield `${each}${inner} %>${rest}`;
  for (const each of heads) yield `${each}${inner} %><% ${outer} %>`;
}

function closerOf({ bracket, offset }: OpenBracket, cursor: Cursor): string {
  const needsBody =
    bracket === "(" && /(?<![\w$.])(?:if|for|for await|while|switch|catch)$/.test(cursor.codeBefore(offset));
  return needsBody ? ") {}" : CLOSERS[bracket]!;
}
