import { codeOnly, findTags, type OpenCode, openAtEnd, type Tag } from "./unfinished-code.ts";

const NAME_CHARACTER = /[\p{ID_Continue}$]/u;

/** A position in a file, and what can be said about it without parsing, which unfinished code would fail. */
export class Cursor {
  readonly file: string;
  readonly text: string;
  readonly offset: number;
  readonly tags: readonly Tag[];
  /** The tag that it is in. A file that is not ERB is one tag. */
  readonly tag: Tag | undefined;
  /** All the code before it, at the file's offsets. */
  readonly before: string;
  readonly open: OpenCode;
  /** The offsets of the name that it touches, or of what the string that it is in holds. */
  readonly start: number;
  readonly end: number;

  constructor(file: string, text: string, offset: number) {
    this.file = file;
    this.text = text;
    this.offset = offset;
    const whole = { open: 0, start: 0, end: text.length, after: text.length, isComment: false };
    this.tags = this.isErb ? findTags(text) : [whole];
    this.tag = this.tags.find(({ start, end }) => start <= offset && offset <= end);
    this.before = codeOnly(text, this.tags).slice(0, offset);
    this.open = openAtEnd(this.before);

    let [start, end] = [offset, offset];
    while (NAME_CHARACTER.test(text[start - 1] ?? "")) start--;
    while (NAME_CHARACTER.test(text[end] ?? "")) end++;
    const { quote } = this.open;
    if (quote !== undefined) {
      const rest = /^[^\n"'`]*/.exec(text.slice(offset, this.tag?.end))![0];
      if (text[offset + rest.length] === text[quote]) end = offset + rest.length;
    }
    this.start = quote === undefined ? start : quote + 1;
    this.end = end;
  }

  get isErb(): boolean {
    return this.file.endsWith(".erb");
  }

  get isInCode(): boolean {
    return this.tag !== undefined && !this.tag.isComment && !this.open.inComment;
  }

  get isInString(): boolean {
    return this.open.quote !== undefined;
  }

  /** Whether it follows the dot of a member. */
  get isAtMember(): boolean {
    return /(?<!\.)\.$/.test(this.before.slice(0, this.start).trimEnd().slice(-2));
  }

  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  /** The last of the code before an offset, which is enough to see what is called there. */
  codeBefore(offset: number): string {
    return this.before.slice(0, offset).trimEnd().slice(-200);
  }
}
