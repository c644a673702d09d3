import { Output } from "../../escaping/output.ts";
import { PIECE_LENGTH } from "../../output/output-buffer.ts";
import { lateText, unindent } from "../builder/unindent.ts";
import { spaces, type Tag } from "./tag.ts";

/** What the open element holds so far. Once it holds text, nothing in it is indented. */
type Content = "nothing" | "elements" | "text";

/** An open element's place in the output, or the top of a document. */
interface Level {
  readonly tag: Tag | undefined;
  content: Content;
  /** Whether its children stand on lines of their own. */
  indented: boolean;
  /** Where its content starts: a part of the output and an offset in it. The top has no start. */
  readonly part: number | undefined;
  readonly offset: number;
  readonly outer: Level | undefined;
}

/** The depth that stands for "inside text, so not indented at all". */
const UNINDENTED = -1;

/** Writes well-nested XML to one output, and decides all white space. What it is given is escaped already. */
export class Serializer {
  readonly out: Output;
  readonly indent: number;
  /** How many nodes were written, by which a block that wrote nothing is known. */
  writes = 0;
  /** What `$ns` puts before the names of elements here. */
  prefix = "";
  onWrite: (() => void) | undefined = undefined;
  private depth: number;
  private level: Level;
  /** Whether it writes among the children of an element that is another's, whose indentation is settled. */
  private readonly isInside: boolean;

  constructor(out: Output, indent: number, depth: number, isInside = false) {
    this.out = out;
    this.indent = indent;
    this.depth = Math.max(0, depth);
    const indented = indent > 0 && depth !== UNINDENTED;
    this.level = {
      tag: undefined,
      content: "elements",
      indented,
      part: undefined,
      offset: 0,
      outer: undefined,
    };
    this.isInside = isInside;
  }

  /** The depth at which a partial or a hole at this place starts. */
  get margin(): number {
    return this.level.indented ? this.depth : UNINDENTED;
  }

  /** The open element. */
  get parent(): Tag | undefined {
    return this.level.tag;
  }

  /** Whether this is the top of the document, outside any element. */
  get atTop(): boolean {
    return this.level.part === undefined && !this.isInside;
  }

  get atStart(): boolean {
    return this.atTop && this.writes === 0;
  }

  /** Where a child would stand, such as `/rss/channel/item`. */
  pathTo(name: string): string {
    let path = `/${name}`;
    for (let level: Level | undefined = this.level; level; level = level.outer) {
      if (level.tag) path = `/${level.tag.name}${path}`;
    }
    return path;
  }

  /** An element with only text, or with nothing if that is `undefined`. */
  leaf(tag: Tag, attributes: string, text: string | undefined): void {
    const column = this.startChild();
    const { out } = this;
    const { indented } = this.level;
    if (text === undefined) out.text += tag.start(column) + attributes + tag.empty + (indented ? "\n" : "");
    else out.text += this.opening(tag, attributes, column) + text + (indented ? tag.endLine : tag.end);
    this.wrote();
  }

  open(tag: Tag, attributes: string): void {
    this.enter(tag, this.opening(tag, attributes, this.startChild()));
    this.onWrite?.();
  }

  close(tag: Tag): void {
    this.leave(tag.end, tag.endLine);
  }

  /** Opens something that nests as an element does: a declaration with others in it. */
  openNested(start: string): void {
    this.enter(undefined, spaces(this.startChild()) + start);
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

  /** The XML declaration, before which not even a margin may stand. */
  firstLine(markup: string): void {
    this.startChild();
    this.out.text += markup + (this.level.indented ? "\n" : "");
    this.wrote();
  }

  /** Makes ready for text, and gives the output to write it to. `wrote` must follow. */
  startText(): Output {
    const { level } = this;
    this.writes++;
    if (level.part === undefined) {
      if (this.isInside && level.indented) throw lateText();
    } else {
      if (level.content === "elements" && level.indented) unindent(this.out, level.part, level.offset);
      level.content = "text";
      level.indented = false;
    }
    return this.out;
  }

  /** Makes ready for whole lines that were indented elsewhere, and gives the output to write them to. */
  startLines(): Output {
    this.startChild();
    return this.out;
  }

  wrote(): void {
    const { out } = this;
    if (out.text.length > PIECE_LENGTH) out.cut();
    out.notify();
    this.onWrite?.();
  }

  /** Leaves a hole for more children of the open element, and gives the serializer that fills it. */
  fork(): Serializer {
    const hole = new Serializer(new Output(), this.indent, this.margin, !this.atTop);
    hole.level = { ...hole.level, tag: this.level.tag, outer: this.level.outer };
    hole.writes = this.writes;
    hole.prefix = this.prefix;
    this.startLines().attach(hole.out);
    this.wrote();
    return hole;
  }

  /** A serializer for another output, with the same indentation. */
  beside(out: Output): Serializer {
    return new Serializer(out, this.indent, this.margin);
  }

  private opening(tag: Tag, attributes: string, column: number): string {
    return attributes === "" ? tag.opening(column) : tag.start(column) + attributes + tag.beforeContent;
  }

  /** Ends the line of the parent's tag if need be, and gives the column of a child. */
  private startChild(): number {
    const { level } = this;
    this.writes++;
    if (level.content === "nothing") {
      level.content = "elements";
      if (level.indented) this.out.text += "\n";
    }
    return level.indented ? this.depth * this.indent : 0;
  }

  private enter(tag: Tag | undefined, start: string): void {
    const { out, level: outer } = this;
    out.text += start;
    const part = out.dropped + (out.parts?.length ?? 0);
    this.level = { tag, content: "nothing", indented: outer.indented, part, offset: out.text.length, outer };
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
}
