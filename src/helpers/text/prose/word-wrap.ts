import { checkCount, checkOptions } from "../../../errors/check-options.ts";
import { plainText } from "../../../escaping/html/trust.ts";
import { charactersOf } from "./characters.ts";

/** The options of `wordWrap`. */
export interface WordWrapOptions {
  /** By default, 80 characters. A longer word is kept whole. */
  readonly lineWidth?: number | undefined;
  /** What goes between lines. By default, `\n`. */
  readonly breakSequence?: string | undefined;
}

/** The spaces at which a line may break. A no-break space is not one of them. */
const SPACES = new Set(" \t\r\f\v");

/**
 * Breaks lines at white space, so that they are no longer than a width.
 *
 * @example
 * wordWrap("Once upon a time", { lineWidth: 9 }); // "Once upon\na time"
 */
export function wordWrap(text: unknown, options: WordWrapOptions = {}): string {
  checkOptions(options, ["lineWidth", "breakSequence"], "wordWrap");
  const width = checkCount(options.lineWidth ?? 80, "The lineWidth of wordWrap", 1);
  const lines = plainText(text).split(/\r?\n/);
  while (lines.at(-1) === "") lines.pop();
  return lines.flatMap((line) => wrap(line, width)).join(plainText(options.breakSequence ?? "\n"));
}

function wrap(line: string, width: number): string[] {
  const characters = line.length > width ? charactersOf(line) : [];
  if (characters.length <= width) return [line];
  const mayBreakAt = (at: number): boolean => at >= characters.length || SPACES.has(characters[at]!);
  const rows: string[] = [];
  for (let start = 0; start < characters.length; ) {
    let end = start + width;
    while (end > start && !mayBreakAt(end)) end--;
    if (end === start) for (end += width; !mayBreakAt(end); ) end++;
    rows.push(characters.slice(start, end).join(""));
    for (start = end; SPACES.has(characters[start]!); ) start++;
  }
  return rows.with(-1, rows.at(-1)!.trimEnd());
}
