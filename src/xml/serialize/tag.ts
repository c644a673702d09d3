/** How a language spells an element, where that differs from XML. */
interface Spelling {
  /** What ends the start tag when content follows. */
  readonly beforeContent?: string;
  /** What ends the start tag when nothing follows. */
  readonly empty?: string;
  readonly isVoid?: boolean;
}

/** An element's name, already checked, and the strings that are needed to write it. */
export class Tag {
  readonly name: string;
  readonly beforeContent: string;
  readonly empty: string;
  readonly end: string;
  readonly endLine: string;
  /** Whether it must have no content, like `<br>`. */
  readonly isVoid: boolean;
  private readonly starts: string[] = [];
  private readonly openings: string[] = [];

  constructor(name: string, { beforeContent = ">", empty = "/>", isVoid = false }: Spelling = {}) {
    this.name = name;
    this.beforeContent = beforeContent;
    this.empty = empty;
    this.end = flat(`</${name}>`);
    this.endLine = flat(`</${name}>\n`);
    this.isVoid = isVoid;
  }

  /** `<name`, indented to a column. */
  start(column: number): string {
    this.starts[column] ??= flat(`${spaces(column)}<${this.name}`);
    return this.starts[column];
  }

  /** `<name>`, indented to a column. */
  opening(column: number): string {
    this.openings[column] ??= flat(this.start(column) + this.beforeContent);
    return this.openings[column];
  }
}

const indents: string[] = [];

export function spaces(column: number): string {
  indents[column] ??= flat(" ".repeat(column));
  return indents[column];
}

/** Flattens a string. V8 keeps a concatenation as a rope, which every document would have to walk again. */
export function flat(text: string): string {
  return [...text].join("");
}
