import { type ParsedTemplate, parseTemplate } from "../../compiler/erb/parse/parse.ts";
import type { SourceFile } from "../../errors/source-location.ts";
import { type Edit, editSafely } from "./edits.ts";
import { formatTags, type Style } from "./format-tags.ts";
import { outlineOf } from "./html-outline.ts";
import { gluedLines, linesOf } from "./lines.ts";
import { BLOCK_ELEMENTS, levelsOf } from "./nesting.ts";
import { covers, ignoredRanges, preservedRanges } from "./preserved.ts";
import { tagsOf } from "./tags.ts";

/** The layout of one tag can depend on that of another, and Prettier's own result is not always final. */
const MOST_PASSES = 5;

/** Formats a template whose lines end in `\n`. Outside HTML, only the code in its tags changes. */
export async function formatTemplate(source: SourceFile, isHtml: boolean, style: Style): Promise<string> {
  let template = parseTemplate(source);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = template;
    if (isHtml) template = editSafely(template, indentLines(template, style));
    const [{ text }, tags] = [template.source, tagsOf(template)];
    const ignored = ignoredRanges(text, tags, outlineOf(text, tags));
    template = editSafely(template, await formatTags(template, style, ignored));
    if (template === before) break;
  }
  return template.source.text;
}

/** The edits to the blanks at the ends of lines, and to runs of empty lines. Lines are never split or joined. */
function indentLines(template: ParsedTemplate, style: Style): Edit[] {
  const { text } = template.source;
  const tags = tagsOf(template);
  const html = outlineOf(text, tags);
  const ignored = ignoredRanges(text, tags, html);
  const preserved = [...preservedRanges(template, tags, html), ...ignored];
  const lines = linesOf(text, tags);
  const glued = gluedLines(lines, template);
  const levels = levelsOf(lines, html.elements, text);
  const blockStarts = new Set(
    html.elements.flatMap(({ name, start }) => (!style.isStrict && BLOCK_ELEMENTS.has(name) ? start : [])),
  );

  const edits: Edit[] = [];
  for (const [index, line] of lines.entries()) {
    const { start, end, content, isTrimmed } = line;
    const hasBreak = end < text.length;
    if (content.start === end) {
      if (covers(preserved, start) || (!hasBreak && glued.has(line))) continue;
      const previous = lines[index - 1];
      const isExtra = previous?.content.start === previous?.end || index === lines.length - 1;
      edits.push({ start, end: isExtra && hasBreak && !glued.has(line) ? end + 1 : end, text: "" });
      continue;
    }
    const indent = style.indent.repeat(levels[index]!);
    // Some white space is as good as any other, but none is different.
    const keepsGap = content.start > start === (indent !== "");
    const isFree = isTrimmed || keepsGap || !glued.has(line) || blockStarts.has(content.start);
    const leavesBlock = isTrimmed && !covers(preserved, end) && !covers(ignored, start);
    if (isFree && (!covers(preserved, start) || leavesBlock))
      edits.push({ start, end: content.start, text: indent });
    if (covers(preserved, content.end)) continue;
    if (hasBreak || isTrimmed) edits.push({ start: content.end, end, text: hasBreak ? "" : "\n" });
  }
  return edits;
}
