import { isAbsolute, relative } from "node:path";

/**
 * A template's text and where it came from.
 *
 * @example
 * const source: SourceFile = { file: "/app/views/home.md", text: "# Home" };
 */
export interface SourceFile {
  /** The absolute path. */
  readonly file: string;
  readonly text: string;
}

/** A position in a template. Lines and columns count from 1, and are absent when not known. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** The offset for a position that is not known. */
export const NOWHERE = -1;

const EXCERPT_WIDTH = 120;

export function locate({ file, text }: SourceFile, offset: number): SourceLocation {
  if (offset === NOWHERE) return { file };
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** The reverse of `locate`. */
export function offsetOf(text: string, line: number, column: number): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = text.indexOf("\n", start) + 1;
  return start + column - 1;
}

/** The path to show in a message. It is relative when the file is under the working folder. */
export function displayPath(file: string): string {
  if (!isAbsolute(file)) return file;
  const path = relative(process.cwd(), file);
  return path.startsWith("..") || path === "" ? file : path;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return line === undefined ? displayPath(file) : `${displayPath(file)}:${line}:${column}`;
}

/** The lines around a location, numbered, with a caret under the column. */
export function excerpt(text: string, { line, column = 1 }: SourceLocation): string {
  if (line === undefined) return "";
  const first = Math.max(1, line - 2);
  const lines = text.split(/\r?\n/, line + 2).slice(first - 1);
  if (lines.at(-1) === "" && first + lines.length - 1 > line) lines.pop();
  const gutter = String(first + lines.length - 1).length;
  const skipped = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  return lines
    .map((whole, index) => {
      const shown = whole.slice(skipped, skipped + EXCERPT_WIDTH);
      const numbered = `${String(first + index).padStart(gutter)} | ${shown}`.trimEnd();
      if (first + index !== line) return `  ${numbered}`;
      const lead = shown.slice(0, column - 1 - skipped).replace(/[^\t]/g, " ");
      return `> ${numbered}\n  ${" ".repeat(gutter)} | ${lead}^`;
    })
    .join("\n");
}
