import { excerpt, formatLocation, locate, type SourceFile, type SourceLocation } from "./source-location.ts";
import { ViewError, type ViewErrorCode } from "./view-error.ts";

const LONGEST_CHAIN = 12;

interface Details extends ErrorOptions {
  source: SourceFile;
  offset: number;
  callers?: readonly SourceLocation[];
}

/**
 * An error at a position in a template, found while compiling or rendering it.
 *
 * @example
 * if (error instanceof TemplateError) console.log(error.file, error.line, error.reason);
 */
export class TemplateError extends ViewError {
  override readonly name: string = "TemplateError";
  /** The message without the location, the excerpt and the chain. */
  declare readonly reason: string;
  readonly file: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The location of the error, then the location in each template that led to it. */
  declare readonly chain: readonly SourceLocation[];
  /** The text of the template. */
  declare readonly source: string;

  /** @internal */
  constructor(code: ViewErrorCode, reason: string, details: Details) {
    const { source, offset, callers = [] } = details;
    const location = locate(source, offset);
    const sections = [
      `${formatLocation(location)}: ${reason}`,
      excerpt(source.text, location),
      formatCallers(callers),
    ];
    super(code, sections.filter(Boolean).join("\n\n"), details);
    this.file = location.file;
    this.line = location.line;
    this.column = location.column;
    // Not enumerable: a log has all of this in the message already.
    Object.defineProperties(this, {
      reason: { value: reason },
      chain: { value: [location, ...callers] },
      source: { value: source.text },
    });
    const frames = this.chain.slice(0, LONGEST_CHAIN).map(stackFrame);
    this.stack = `${this.name}: ${this.message}\n${frames.join("\n")}`;
  }
}

export function syntaxError(reason: string, source: SourceFile, offset: number): TemplateError {
  return new TemplateError("AV_TEMPLATE_SYNTAX", reason, { source, offset });
}

function formatCallers(callers: readonly SourceLocation[]): string {
  const lines = callers.map((caller) => `  rendered from ${formatLocation(caller)}`);
  const surplus = lines.length - LONGEST_CHAIN;
  if (surplus > 1) lines.splice(LONGEST_CHAIN / 2, surplus, `  … ${surplus} more`);
  return lines.join("\n");
}

function stackFrame({ file, line = 1, column = 1 }: SourceLocation): string {
  return `    at ${file}:${line}:${column}`;
}
