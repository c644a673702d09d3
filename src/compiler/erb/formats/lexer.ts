import type { DataContext } from "../../../escaping/formats/data-context.ts";

/** What a lexer found in a piece of static text. */
export interface Reading<State> {
  readonly state: State;
  /** Where the first unit ends, and where the last one starts. Both are missing if no unit ends in the text. */
  readonly units?: readonly [firstEnd: number, lastStart: number] | undefined;
}

/** How a tag is escaped, and the state after it. A string is the reason why no tag may stand there. */
export type Placement<State> = { readonly context: DataContext; readonly after: State } | string;

/** What the compiler knows about an output tag. */
export interface Tag {
  /** The static text right after the tag. */
  readonly next: string;
  /** The separator, if the tag's expression is `list.join(separator)` or `safeJoin(list, separator)`. */
  readonly join: string | undefined;
  /** Whether the expression is a call that serializes its value, such as `JSON.stringify(x)`. */
  readonly serializes: boolean;
  /** The literals that the expression may give and that spell JSON, as in `count ?? "null"`. */
  readonly keywords: readonly string[];
  /** Whether the expression calls a helper such as `render`, which gives nothing if there is no output. */
  readonly renders: boolean;
  /** Whether the expression renders what may be a collection, and names no spacer for it. */
  readonly rendersItems: boolean;
  /** Whether the expression calls a helper that builds an element, such as `tag.item()`. */
  readonly buildsElement: boolean;
}

/** Follows the static text of one language. A state must be plain JSON, and have a bounded number of values. */
export interface Lexer<State> {
  readonly name: string;
  readonly start: State;
  /** `isBeforeValue` is true if an output tag comes right after the text. */
  read(state: State, text: string, isBeforeValue?: boolean): Reading<State>;
  place(state: State, tag: Tag): Placement<State>;
  /** Whether a string literal in a tag is part of the language's syntax, as the comma in `<%= i ? "," : "" %>` is. */
  isSyntax(literal: string, state: State): boolean;
  /** The text that ends the string or the comment that is open in this state, or `""`. */
  closing?(state: State): string;
  /** A context that suits both of two paths to a tag, if there is one. */
  merge?(a: DataContext, b: DataContext): DataContext | undefined;
}

/** Collects the ends of the units in one text. */
export class UnitBounds {
  units: [firstEnd: number, lastStart: number] | undefined;

  /** One unit ends at an offset, and the next one starts there or later. */
  mark(end: number, start: number = end): void {
    this.units = [this.units?.[0] ?? end, start];
  }
}
