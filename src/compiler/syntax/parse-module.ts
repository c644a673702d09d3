import { type OxcError, type Program, parseSync } from "oxc-parser";
import { findTooDeep } from "./nesting.ts";

export interface SyntaxFault {
  readonly code: "AV_TEMPLATE_SYNTAX" | "AV_LIMIT";
  readonly message: string;
  readonly offset: number;
  /** Where the bracket was opened, when the fault is that it is never closed. */
  readonly opened: number | undefined;
}

/**
 * Each semantic error costs the parser time in proportion to the length of the code, and each `yield` is
 * such an error. Longer code skips that analysis, and V8 then reports errors such as a duplicate declaration.
 */
const LONGEST_ANALYZED = 50_000;

/** Parses a TypeScript module, and gives its first fault that `allowed` does not match. */
export function parseModule(
  code: string,
  allowed?: RegExp,
): { program: Program; fault: SyntaxFault | undefined } {
  const tooDeep = findTooDeep(code);
  const result = parseSync("template.ts", tooDeep ? "" : code, {
    lang: "ts",
    sourceType: "module",
    showSemanticErrors: code.length <= LONGEST_ANALYZED,
  });
  if (tooDeep) return { program: result.program, fault: { ...tooDeep, code: "AV_LIMIT", opened: undefined } };
  const error = result.errors.find(
    ({ message, severity }) => String(severity) === "Error" && !allowed?.test(message),
  );
  return { program: result.program, fault: error && toFault(error) };
}

function toFault({ message, helpMessage, labels }: OxcError): SyntaxFault {
  const opened = labels.find((label) => label.message === "Opened here");
  const offsets = labels.filter((label) => label !== opened).map(({ start }) => start);
  const sentences = [message, helpMessage ?? ""].filter(Boolean).map((text) => text.replace(/\.?$/, "."));
  return {
    code: "AV_TEMPLATE_SYNTAX",
    message: sentences.join(" "),
    offset: Math.max(0, ...offsets),
    opened: opened?.start,
  };
}
