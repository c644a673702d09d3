import { Output } from "../../escaping/output.ts";
import { invalidMarkup } from "./names.ts";
import { spaces, type Tag } from "./tag.ts";

/** What the open element holds so far. Once it holds text, nothing in it is indented. */
type Content = "nothing" | "elements" | "text";

/** An open element, or the top level of a document. */
interface Level {
  readonly tag: Tag | undefined;
  content: Content;
  /** Whether its children stand on lines of their own. */
  indented: boolean;
  /** Where its content starts: the index of a part, and an offset in that part. The top level has no start. */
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
  /** How many nodes were written. It shows whether a block wrote anything. */
  writes = 0;
  /** The prefix that `$ns` has set for the elements written here. */
  prefix = "";
  onWrite: (() => void) | undefined = undefined;
  /** Counts what is written from here on, in holes too. */
  tally: { add(text: string): void } | undefined = undefined;
  private depth: number;
  private level: Level;
  /** Whether it fills a hole in an element that another serializer opened. It cannot change that element's indentation. */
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

  /** The depth at which a partial or a hole would start here. */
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

  /** The path that a child would have, such as `/rss/channel/item`. */
  pathTo(name: string): string {
    let path = `/${name}`;
    for (let level: Level | undefined = this.level; level; level = level.outer) {
      if (level.tag) path = `/${level.tag.name}${path}`;
    }
    return path;
  }

  /** Writes an element that holds only text. If the text is `undefined`, the element is empty. */
  leaf(tag: Tag, attributes: string, text: string | undefined): void {
    const column = this.startChild();
    const { indented } = this.level;
    if (text === undefined) this.append(tag.start(column) + attributes + tag.empty + (indented ? "\n" : ""));
    else this.append(this.opening(tag, attributes, column) + text + (indented ? tag.endLine : tag.end));
    this.wrote();
  }

  open(tag: Tag, attributes: string): void {
    this.enter(tag, this.opening(tag, attributes, this.startChild()));
    this.onWrite?.();
  }

  close(tag: Tag): void {
    this.leave(tag.end, tag.endLine);
  }

  /** Opens a declaration that holds other declarations. It nests as an element does. */
  openNested(start: string): void {
    this.enter(undefined, spaces(this.startChild()) + start);
  }

  closeNested(end: string): void {
    this.leave(end, `${end}\n`);
  }

  /** Writes a node on a line of its own, such as a comment. */
  line(markup: string): void {
    const column = this.startChild();
    this.append(spaces(column) + markup + (this.level.indented ? "\n" : ""));
    this.wrote();
  }

  /** Writes the XML declaration. Nothing may come before it, so it gets no margin. */
  firstLine(markup: string): void {
    this.startChild();
    this.append(markup + (this.level.indented ? "\n" : ""));
    this.wrote();
  }

  /** Prepares for text, and gives the output to write it to. `wrote` must follow. */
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

  /** Prepares for whole lines that were indented elsewhere, and gives the output to write them to. */
  startLines(): Output {
    this.startChild();
    return this.out;
  }

  wrote(): void {
    const { out } = this;
    out.cutIfLong();
    out.notify();
    this.onWrite?.();
  }

  /** Leaves a hole for more children of the open element, and gives the serializer that fills it. */
  fork(): Serializer {
    const hole = new Serializer(new Output(), this.indent, this.margin, !this.atTop);
    hole.level = { ...hole.level, tag: this.level.tag, outer: this.level.outer };
    hole.writes = this.writes;
    hole.prefix = this.prefix;
    hole.tally = this.tally;
    this.startLines().attach(hole.out);
    this.wrote();
    return hole;
  }

  /** A serializer for another output, with the same indentation. */
  beside(out: Output): Serializer {
    return new Serializer(out, this.indent, this.margin);
  }

  private append(text: string): void {
    this.out.text += text;
    this.tally?.add(text);
  }

  private opening(tag: Tag, attributes: string, column: number): string {
    return attributes === "" ? tag.opening(column) : tag.start(column) + attributes + tag.beforeContent;
  }

  /** Ends the line of the parent's tag if necessary, and gives the column of a child. */
  private startChild(): number {
    const { level } = this;
    this.writes++;
    if (level.content === "nothing") {
      level.content = "elements";
      if (level.indented) this.append("\n");
    }
    return level.indented ? this.depth * this.indent : 0;
  }

  private enter(tag: Tag | undefined, start: string): void {
    const { out, level: outer } = this;
    this.append(start);
    const part = out.partCount;
    this.level = { tag, content: "nothing", indented: outer.indented, part, offset: out.text.length, outer };
    this.depth++;
  }

  private leave(end: string, endLine: string): void {
    const { content, indented, outer } = this.level;
    this.level = outer!;
    this.depth--;
    if (content === "elements" && indented) this.append(spaces(this.depth * this.indent));
    this.append(this.level.indented ? endLine : end);
    this.wrote();
  }
}

/** Matches indentation, or in group 1 a node whose line breaks are content: CDATA, a comment, or an element with only text. */
const KEPT_OR_INDENTATION =
  /(<!\[CDATA\[.*?\]\]>|<!--.*?-->|<[^/!?>][^>]*(?<!\/)>[^<]*<\/)|(?<=^|>)\n *(?=<|$)/gs;

/** Removes the indentation from an element's content so far. Next to text, white space would be part of that text. */
function unindent(out: Output, part: number, offset: number): void {
  const edit = (text: string): string =>
    text.slice(0, offset) + text.slice(offset).replace(KEPT_OR_INDENTATION, "$1");
  if (!out.rewriteFrom(part, edit)) throw lateText();
}

function lateText(): Error {
  return invalidMarkup(
    "This text stands among elements that are already indented, so it would gain white space. " +
      'Start the block of their parent with xml.$text("") to turn indentation off in it.',
  );
}
