/** How a language spells an element, where that differs from XML. */
interface Spelling {
  /** What ends the start tag when content follows. */
  readonly beforeContent?: string;
  /** What ends the start tag when nothing follows. */
  readonly empty?: string;
  readonly isVoid?: boolean;
}

/** Names may come from data, so only this many of a kind are remembered. */
export const MOST_CACHED_NAMES = 1000;

/** An element's name, checked already, with the strings that writing it takes. */
export class Tag {
  readonly name: string;
  readonly beforeContent: string;
  readonly empty: string;
  readonly end: string;
  readonly endLine: string;
  /** Whether it can have no content. */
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

/** Remembers what a function makes of the first names that it is given. */
export function byName<Made>(make: (name: string) => Made): (name: string) => Made {
  const cache = new Map<string, Made>();
  return (name) => {
    let made = cache.get(name);
    if (made === undefined) {
      made = make(name);
      if (cache.size < MOST_CACHED_NAMES) cache.set(name, made);
    }
    return made;
  };
}

const indents: string[] = [];

export function spaces(column: number): string {
  indents[column] ??= flat(" ".repeat(column));
  return indents[column];
}

/** Copies a string into one run of memory, so that no document has to walk its pieces again. */
export function flat(text: string): string {
  return [...text].join("");
}
