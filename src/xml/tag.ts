import { checkName } from "./names.ts";

/** An element's name, checked once, with the strings that writing it takes. */
export class Tag {
  readonly name: string;
  readonly end: string;
  readonly endLine: string;
  private readonly starts: string[] = [];
  private readonly openings: string[] = [];

  constructor(name: string) {
    this.name = checkName(name, "element");
    this.end = flat(`</${name}>`);
    this.endLine = flat(`</${name}>\n`);
  }

  /** `<name`, indented to a column. */
  start(column: number): string {
    this.starts[column] ??= flat(`${spaces(column)}<${this.name}`);
    return this.starts[column];
  }

  /** `<name>`, indented to a column. */
  opening(column: number): string {
    this.openings[column] ??= flat(`${this.start(column)}>`);
    return this.openings[column];
  }
}

const indents: string[] = [];

export function spaces(column: number): string {
  indents[column] ??= flat(" ".repeat(column));
  return indents[column];
}

/** Copies a string into one run of memory, so that no document has to walk its pieces again. */
function flat(text: string): string {
  return [...text].join("");
}
