import { decodeReferences } from "../../../escaping/html/references.ts";
import { findContentEnd } from "./content.ts";
import { type Context, type Inner, LONGEST_NAME, type Mode, TEXT, textWithin } from "./context.ts";
import { afterTag, readInner, startValue } from "./inner.ts";
import { readText } from "./text.ts";

/** What reading a stretch of static HTML came to. Offsets count from its start. */
export interface Scan {
  readonly context: Context;
  /** Where the attribute value that it started in ends. */
  readonly closedAt: number | undefined;
  /** Where the attribute value that it ends in starts. */
  readonly openedAt: number | undefined;
}

const VALUE_ENDS = { '"': /"/g, "'": /'/g, none: /[\t\n\f\r >]/g };
const UNFINISHED = /(?:&[#\w]*|<\/?\w*)$/;

const READERS = {
  text: "markup",
  "element-name": "elementName",
  tag: "tag",
  "attribute-name": "attributeName",
  "after-name": "afterName",
  "before-value": "beforeValue",
  value: "value",
  content: "content",
  comment: "comment",
  declaration: "comment",
} as const satisfies Record<Mode, string>;

/** Follows a browser's tokenizer through static text, which starts at an offset in its template. */
export function scan(context: Context, text: string, offset: number): Scan {
  return new Scanner(context, text, offset).scan();
}

class Scanner {
  private context: Context;
  private readonly whole: string;
  private readonly offset: number;
  /** The text up to the end of the script that holds it as a template, else all of it. */
  private text: string;
  private at = 0;
  private closedAt: number | undefined;
  private openedAt: number | undefined;

  constructor(context: Context, text: string, offset: number) {
    this.context = context;
    this.whole = this.text = text;
    this.offset = offset;
  }

  scan(): Scan {
    let limited = false;
    while (this.at < this.whole.length) {
      if (this.context.within === "template" && !limited) {
        this.text = this.whole.slice(0, this.find(/<\/script[\t\n\f\r />]/gi)?.index);
        limited = true;
      }
      if (this.at < this.text.length) {
        this[READERS[this.context.mode]]();
      } else {
        this.closeValue();
        [this.context, this.text, limited] = [TEXT, this.whole, false];
      }
    }
    return { context: this.context, closedAt: this.closedAt, openedAt: this.openedAt };
  }

  markup(): void {
    [this.context, this.at] = readText(this.context, this.text, this.at);
  }

  elementName(): void {
    const element = this.extend(this.context.element, /[\t\n\f\r />]/g);
    this.set({ element, mode: this.at < this.text.length ? "tag" : "element-name" });
  }

  tag(): void {
    const skipped = this.readUntil(/[^\t\n\f\r /]/g);
    if (skipped) this.set({ tail: skipped.endsWith("/") ? "/" : "" });
    const next = this.text[this.at];
    if (next === undefined) return;
    this.at++;
    if (next === ">") this.context = afterTag(this.context);
    else this.set({ mode: "attribute-name", attribute: next.toLowerCase(), tail: "" });
  }

  attributeName(): void {
    const attribute = this.extend(this.context.attribute, /[\t\n\f\r />=]/g);
    this.set({ attribute, mode: this.at < this.text.length ? "after-name" : "attribute-name" });
  }

  afterName(): void {
    this.readUntil(/[^\t\n\f\r ]/g);
    if (this.text[this.at] === "=") {
      this.at++;
      this.set({ mode: "before-value", inner: startValue(this.context) });
    } else if (this.at < this.text.length) {
      this.endAttribute();
    }
  }

  beforeValue(): void {
    this.readUntil(/[^\t\n\f\r ]/g);
    const next = this.text[this.at];
    if (next === undefined) return;
    const quote = next === '"' || next === "'" ? next : "none";
    if (quote !== "none") this.at++;
    this.openedAt = this.at;
    this.set({ mode: "value", quote, valueAt: this.offset + this.at });
  }

  value(): void {
    const { quote = "none", inner } = this.context;
    const html = this.readUntil(VALUE_ENDS[quote]);
    const goesOn = this.at === this.text.length;
    if (goesOn || inner?.language === "type") this.set(readValue(inner, html));
    if (goesOn) return;
    this.closeValue();
    if (quote !== "none") this.at++;
    this.endAttribute();
  }

  content(): void {
    const { element, inner, within } = this.context;
    const text = this.text.slice(this.at);
    const { end, hidden, tail } = findContentEnd(this.context, text);
    if (end === undefined) {
      this.at = this.text.length;
      this.set({ hidden, tail, inner: readInner(inner, text) });
    } else {
      this.at += end + `</${element}`.length;
      this.context = { ...TEXT, mode: "tag", element: `/${element}`, within };
    }
  }

  comment(): void {
    const { tail, mode, within } = this.context;
    const text = tail + this.text.slice(this.at);
    const end = (mode === "comment" ? /--!?>/ : />/).exec(text);
    this.at = end ? this.at + end.index + end[0].length - tail.length : this.text.length;
    if (end) this.context = textWithin(within);
    else this.set({ tail: /(?:--!|--?)$/.exec(text.slice(-3))?.[0] ?? "" });
  }

  private closeValue(): void {
    if (this.openedAt === undefined) this.closedAt ??= this.at;
    this.openedAt = undefined;
  }

  private endAttribute(): void {
    const { element, type, within, mode } = this.context;
    const inner = mode === "value" ? this.context.inner : startValue(this.context);
    this.context = {
      ...TEXT,
      mode: "tag",
      element,
      type: inner?.language === "type" ? inner.text : type,
      within,
    };
  }

  private extend(name: string, end: RegExp): string {
    return (name + this.readUntil(end).toLowerCase()).slice(0, LONGEST_NAME);
  }

  private readUntil(end: RegExp): string {
    const from = this.at;
    this.at = this.find(end)?.index ?? this.text.length;
    return this.text.slice(from, this.at);
  }

  private find(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private set(changes: Partial<Context>): void {
    this.context = { ...this.context, ...changes };
  }
}

function readValue(inner: Inner | undefined, html: string): Pick<Context, "inner" | "tail"> {
  const tail = UNFINISHED.exec(html.slice(-LONGEST_NAME))?.[0] ?? "";
  if (inner?.language === "document") {
    return { tail, inner: { ...inner, context: scan(inner.context, decodeReferences(html), 0).context } };
  }
  if (inner?.language === "url" && tail.startsWith("&")) {
    // What comes next may finish the reference, and so spell any character.
    const isRisky = readInner(inner, decodeReferences(html.slice(0, -tail.length)));
    return { tail, inner: isRisky && { language: "url", kind: inner.kind } };
  }
  return { tail, inner: inner && readInner(inner, decodeReferences(html)) };
}
