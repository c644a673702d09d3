import {
  excerpt,
  formatLocation,
  locate,
  NOWHERE,
  offsetOf,
  type SourceFile,
} from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";

/** Something wrong at a place in a template. */
export interface Problem {
  readonly source: SourceFile;
  readonly offset: number;
  readonly message: string;
  /** A warning fails the check only with `--strict`. A problem without a severity is an error. */
  readonly severity?: "warning";
}

/** Turns a compile error into a problem. Any other error is thrown again. */
export function problemOf(error: unknown): Problem {
  if (!(error instanceof TemplateError)) throw error;
  const { file, source: text, line, column = 1, reason } = error;
  const offset = line === undefined ? NOWHERE : offsetOf(text, line, column);
  return { source: { file, text }, offset, message: reason };
}

/** Sorts problems by file and position, and drops duplicates. */
export function sortProblems(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ source, offset, message }: Problem): string => `${source.file}\0${offset}\0${message}`;
  return [...new Map(problems.map((problem) => [keyOf(problem), problem])).values()].sort(
    (a, b) => a.source.file.localeCompare(b.source.file, "en") || a.offset - b.offset,
  );
}

export function formatProblem({ source, offset, message, severity }: Problem): string {
  const location = locate(source, offset);
  return [
    `${formatLocation(location)}: ${severity ? `${severity}: ` : ""}${message}`,
    excerpt(source.text, location),
  ]
    .filter(Boolean)
    .join("\n\n");
}
