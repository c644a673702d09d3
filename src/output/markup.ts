import { stringify } from "./stringify.ts";

/**
 * The language that a piece of output is written in.
 *
 * @example
 * const language: Language = "xml";
 */
export type Language = "html" | "svg" | "xml" | "js" | "json" | "yaml" | "csv" | "ics" | "css" | "text";

/**
 * Why markup is trusted: the author marked it with `raw`, or the engine wrote it in that language. `script` is a js
 * partial that HTML has rendered.
 */
export type MarkupKind = Language | "raw" | "script";

/**
 * Output that needs no more escaping. Only `raw`, templates and helpers make it. It is known by
 * its class, so no JSON can pass for it.
 *
 * @example
 * const badge: Markup = raw("<b>new</b>");
 */
export class Markup {
  declare private readonly brand: never;
  /** @internal */
  readonly text: string;
  /** @internal */
  readonly kind: MarkupKind;
  /** @internal The same text in pieces, if it is long. Pieces encode much faster than one long string. */
  readonly pieces: readonly string[] | undefined;

  /** @internal */
  constructor(text: string, kind: MarkupKind, pieces?: readonly string[]) {
    this.text = text;
    this.kind = kind;
    this.pieces = pieces;
  }

  get length(): number {
    return this.text.length;
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

/** Plain text that has been escaped. It keeps the original, for contexts that escape differently, such as a script. */
export class EscapedText extends Markup {
  readonly plain: string;

  constructor(plain: string, escaped: string, kind: Language) {
    super(escaped, kind);
    this.plain = plain;
  }
}

export function markupOfPieces(pieces: readonly string[], kind: MarkupKind): Markup {
  let text = "";
  for (const piece of pieces) text += piece;
  return new Markup(text, kind, pieces.length > 1 ? pieces : undefined);
}

/**
 * Marks text as trusted markup, to be printed as it is. Never give it what a user wrote.
 *
 * @example
 * raw("<hr>");
 */
export function raw(text: unknown): Markup {
  return new Markup(stringify(text), "raw");
}

/**
 * Whether a value is markup, which is printed as it is. Markup that is still being rendered counts
 * once it has been awaited.
 *
 * @example
 * isMarkup(raw("<hr>")); // true
 * isMarkup("<hr>"); // false
 */
export function isMarkup(value: unknown): value is Markup {
  return value instanceof Markup;
}
