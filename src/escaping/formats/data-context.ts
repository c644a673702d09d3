import { EscapedText, Markup, type MarkupKind } from "../../output/markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { ScriptText } from "../html/script.ts";

/** The languages whose templates are read by a lexer in compiler/erb/formats. */
export type DataLanguage = "json" | "yaml" | "csv" | "ics" | "css" | "xml";

/**
 * How to escape the value of one tag in a data template. The compiler writes it into the compiled code as
 * JSON, so stored builds depend on these keys and on the names of the places.
 */
export interface DataContext {
  readonly language: DataLanguage;
  /** Where the tag stands, such as `"string"`. Each language names its own places. */
  readonly place: string;
  /** The value is one part of a unit, which is escaped when it is complete. */
  readonly held?: boolean;
  /** The tag is `<%== %>`. */
  readonly raw?: boolean;
  /** The tag's own expression serializes the value, as `JSON.stringify(x)` and `n.toFixed(2)` do. */
  readonly serialized?: boolean;
  /** The strings that the author wrote in the tag as JSON, such as `"null"`. */
  readonly keywords?: readonly string[];
  /** The value is a list, and this text goes between its items. */
  readonly separator?: string;
  /** The tag renders a collection, whose JSON values may have no commas between them. */
  readonly collection?: boolean;
  /** The column at which the tag starts a YAML node, if that is not the first. */
  readonly column?: number;
  /** What separates the fields of CSV. */
  readonly delimiter?: string;
  /** The indentation of the lines of a YAML block. */
  readonly indent?: number;
  /** How much deeper a YAML block is than its parent, if its header does not say. */
  readonly step?: number;
  /** What ends a line of the template. */
  readonly newline?: string;
}

/** A value with its context, or text that the author wrote. */
export type UnitPart = string | { readonly value: unknown; readonly context: DataContext };

/** The rules of one language. Values reach them with no promise left, and never as `raw`. */
export interface DataRules {
  print(value: unknown, context: DataContext): string;
  /** Whether markup of this kind is printed as it is in this context, by the table in trusted-kinds.ts. */
  trusts(kind: MarkupKind, context: DataContext): boolean;
  /** Prints a unit: a CSV field, a YAML scalar or an iCalendar line that has several parts. */
  printUnit?(parts: readonly UnitPart[], context: DataContext): string;
  /** Whether this `raw` text leaves the unit that it is printed in. */
  endsUnit?(text: string, context: DataContext): boolean;
}

/** Whether a value is the output of a template or a block, and not text that a helper has only escaped. */
export function isOutput(value: unknown): value is Markup {
  return value instanceof Markup && !(value instanceof EscapedText || value instanceof ScriptText);
}

/** The text that a reader of the document should get back. What `h` escaped is HTML, and stays so. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map(textOf).join("");
  if (value instanceof ScriptText) return textOf(value.source);
  if (value instanceof EscapedText && value.kind !== "html") return value.plain;
  return stringifyStrictly(value);
}

/** The items of a value whose context has a `separator`. */
export function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [value];
}
