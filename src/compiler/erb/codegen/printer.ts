import type { Node, TryStatement } from "oxc-parser";
import type { CodeToken } from "../parse/tokenize.ts";

/** Chooses the code that prints. */
export interface Printer {
  /** What goes before and after the value of an output tag. */
  value(statement: Node, token: CodeToken): readonly [before: string, after: string];
  text(statement: Node, text: string): string;
  /** What goes first in a `catch`. */
  recovery(statement: TryStatement): string;
}

export function printText(text: string): string {
  return `$$o.text+=${JSON.stringify(text)};`;
}
