import { PIECE_LENGTH } from "../output/fragment.ts";
import { Output } from "../output/output.ts";
import { spaces, type Tag } from "./tag.ts";
import { lateText, unindent } from "./unindent.ts";

/** What the open element holds so far. Once it holds text, nothing in it is indented. */
type Content = "nothing" | "elements" | "text";

/** An open element's place in the output, or the top of a document. */
interface Level {
  content: Content;
  /** Whether its children stand on lines of their own. */
  indented: boolean;
  /** Where its content starts: a part of the output and an offset in it. The top has no start. */
  readonly part: number | undefined;
  readonly offset: number;
  readonly outer: Level | undefined;
}

/** The depth that stands for "inside text, so not indented at all". */
export const UNINDENTED = -1;

/** Writes well-nested XML to one output, and decides all white space. What it is given is escaped already. */
export class Serializer {
  readonly out: Output;
  private readonly indent: number;
  private depth: number;
  private level: Level;
  /** Whether it fills a hole among the children of an element, whose indentation is settled. */
  private holdsElementsOnly = false;

  constructor(out: Output, indent: number, depth: number) {
    this.out = out;
    this.indent = indent;
    this.depth = Math.max(0, depth);
    const indented = indent > 0 && depth !== UNINDENTED;
    this.level = { content: "elements", indented, part: undefined, offset: 0, outer: undefined };
  }

  /** The depth at which a partial or a hole at this place starts. */
  get margin(): number {
    return this.level.indented ? this.depth : UNINDENTED;
  }

  get isEmpty(): boolean {
    return this.level.content === "nothing";
  }

  /** An element with only text, or with nothing if that is `undefined`. */
  leaf(tag: Tag, attributes: string, text: string | undefined): void {
    const column = this.startChild();
    const { out } = this;
    const { indented } = this.level;
    if (text === undefined) out.text += tag.start(column) + attributes + (indented ? "/>\n" : "/>");
    else out.text += this.opening(tag, attributes, column) + text + (indented ? tag.endLine : tag.end);
    this.wrote();
  }

  open(tag: Tag, attributes: string): void {
    this.enter(this.opening(tag, attributes, this.startChild()));
  }

  close(tag: Tag): void {
    this.leave(tag.end, tag.endLine);
  }

  /** Opens something that nests as an element does: a declaration with others in it. */
  openNested(start: string): void {
    this.enter(spaces(this.startChild()) + start);
  }

  closeNested(end: string): void {
    this.leave(end, `${end}\n`);
  }

  /** A node on a line of its own, such as a comment. */
  line(markup: string): void {
    const column = this.startChild();
    this.out.text += spaces(column) + markup + (this.level.indented ? "\n" : "");
    this.wrote();
  }

  /** Makes ready for text, and gives the output to write it to. */
  startText(): Output {
    const { level } = this;
    if (level.part === undefined) {
      if (this.holdsElementsOnly && level.indented) throw lateText();
    } else {
      if (level.content === "elements" && level.indented) unindent(this.out, level.part, level.offset);
      level.content = "text";
      level.indented = false;
    }
    this.out.notify();
    return this.out;
  }

  /** Makes ready for whole lines that were indented elsewhere, and gives the output to write them to. */
  startLines(): Output {
    this.startChild();
    this.out.notify();
    return this.out;
  }

  /** Whether this is the top of the document, outside any element. */
  get atTop(): boolean {
    return this.level.outer === undefined && !this.holdsElementsOnly;
  }

  /** Leaves a hole for more children of the open element, and gives the serializer that fills it. */
  fork(): Serializer {
    const hole = new Serializer(this.startLines().attach(new Output()), this.indent, this.margin);
    hole.holdsElementsOnly = !this.atTop;
    return hole;
  }

  /** A serializer for another output, with the same indentation. */
  beside(out: Output): Serializer {
    return new Serializer(out, this.indent, this.margin);
  }

  private opening(tag: Tag, attributes: string, column: number): string {
    return attributes === "" ? tag.opening(column) : `${tag.start(column) + attributes}>`;
  }

  /** Ends the line of the parent's tag if need be, and gives the column of a child. */
  private startChild(): number {
    const { level } = this;
    if (level.content === "nothing") {
      level.content = "elements";
      if (level.indented) this.out.text += "\n";
    }
    return level.indented ? this.depth * this.indent : 0;
  }

  private enter(start: string): void {
    const { out, level: outer } = this;
    out.text += start;
    const part = out.dropped + (out.parts?.length ?? 0);
    this.level = { content: "nothing", indented: outer.indented, part, offset: out.text.length, outer };
    this.depth++;
  }

  private leave(end: string, endLine: string): void {
    const { content, indented, outer } = this.level;
    this.level = outer!;
    this.depth--;
    if (content === "elements" && indented) this.out.text += spaces(this.depth * this.indent);
    this.out.text += this.level.indented ? endLine : end;
    this.wrote();
  }

  private wrote(): void {
    const { out } = this;
    if (out.text.length > PIECE_LENGTH) out.cut();
    out.notify();
  }
}
