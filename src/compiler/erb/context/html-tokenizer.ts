import { decodeReferences } from "../../../escaping/html/references.ts";
import { readUrl } from "../../../escaping/html/url-parts.ts";
import { findRawTextEnd, readText, stateAfterTag } from "./element-content.ts";
import { type Embedded, embeddedInValue, readEmbedded } from "./embedded.ts";
import { type HtmlState, LONGEST_NAME, type Mode, TEXT, textWithin } from "./html-state.ts";

/** The result of reading a piece of static HTML. The offsets count from the start of that piece. */
export interface Advance {
  readonly state: HtmlState;
  /** If the piece starts inside an attribute's value, the offset at which that value ends. */
  readonly closedAt: number | undefined;
  /** If the piece opens an attribute's value and leaves it open, the offset at which that value starts. */
  readonly openedAt: number | undefined;
}

const VALUE_ENDS = { '"': /"/g, "'": /'/g, none: /[\t\n\f\r >]/g };
const UNFINISHED = /(?:&[#\w]*|<\/?\w*)$/;

/** The method of `HtmlTokenizer` that reads in each mode. */
const READERS = {
  text: "betweenTags",
  "element-name": "elementName",
  tag: "tag",
  "attribute-name": "attributeName",
  "after-name": "afterName",
  "before-value": "beforeValue",
  value: "value",
  "raw-text": "rawText",
  comment: "comment",
  declaration: "comment",
} as const satisfies Record<Mode, string>;

/** Advances a state over static text, as a browser would. `offset` is where the text starts in the template. */
export function advance(state: HtmlState, text: string, offset: number): Advance {
  return new HtmlTokenizer(state, text, offset).run();
}

class HtmlTokenizer {
  private state: HtmlState;
  private readonly whole: string;
  private readonly offset: number;
  /** The part of `whole` that may be read. Inside a script that holds a template, it stops at `</script>`. */
  private text: string;
  private at = 0;
  private closedAt: number | undefined;
  private openedAt: number | undefined;

  constructor(state: HtmlState, text: string, offset: number) {
    this.state = state;
    this.whole = this.text = text;
    this.offset = offset;
  }

  run(): Advance {
    let limited = false;
    while (this.at < this.whole.length) {
      if (this.state.within === "template" && !limited) {
        this.text = this.whole.slice(0, this.find(/<\/script[\t\n\f\r />]/gi)?.index);
        limited = true;
      }
      if (this.at < this.text.length) {
        this[READERS[this.state.mode]]();
      } else {
        this.closeValue();
        [this.state, this.text, limited] = [TEXT, this.whole, false];
      }
    }
    return { state: this.state, closedAt: this.closedAt, openedAt: this.openedAt };
  }

  betweenTags(): void {
    [this.state, this.at] = readText(this.state, this.text, this.at);
  }

  elementName(): void {
    const element = this.readName(this.state.element, /[\t\n\f\r />]/g);
    this.set({ element, mode: this.at < this.text.length ? "tag" : "element-name" });
  }

  tag(): void {
    const skipped = this.readUntil(/[^\t\n\f\r /]/g);
    if (skipped) this.set({ tail: skipped.endsWith("/") ? "/" : "" });
    const next = this.text[this.at];
    if (next === undefined) return;
    this.at++;
    if (next === ">") this.state = stateAfterTag(this.state);
    else this.set({ mode: "attribute-name", attribute: next.toLowerCase(), tail: "" });
  }

  attributeName(): void {
    const attribute = this.readName(this.state.attribute, /[\t\n\f\r />=]/g);
    this.set({ attribute, mode: this.at < this.text.length ? "after-name" : "attribute-name" });
  }

  afterName(): void {
    this.readUntil(/[^\t\n\f\r ]/g);
    if (this.text[this.at] === "=") {
      this.at++;
      const embedded = embeddedInValue(this.state);
      const isUrl = embedded?.language === "url" && embedded.kind !== "url-list";
      this.set({ mode: "before-value", embedded, urlPart: isUrl ? "start" : undefined });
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
    this.set({ mode: "value", quote, valueStart: this.offset + this.at });
  }

  value(): void {
    const { quote = "none", embedded, urlPart } = this.state;
    const html = this.readUntil(VALUE_ENDS[quote]);
    const staysOpen = this.at === this.text.length;
    if (staysOpen || embedded?.language === "type") this.set(readValue(embedded, html));
    if (staysOpen && urlPart) this.set({ urlPart: readUrl(urlPart, decodeReferences(html)) });
    if (staysOpen) return;
    this.closeValue();
    if (quote !== "none") this.at++;
    this.endAttribute();
  }

  rawText(): void {
    const { element, embedded, within } = this.state;
    const text = this.text.slice(this.at);
    const { end, scriptEscape, tail } = findRawTextEnd(this.state, text);
    if (end === undefined) {
      this.at = this.text.length;
      this.set({ scriptEscape, tail, embedded: readEmbedded(embedded, text) });
    } else {
      this.at += end + `</${element}`.length;
      this.state = { ...TEXT, mode: "tag", element: `/${element}`, within };
    }
  }

  comment(): void {
    const { tail, mode, within } = this.state;
    const text = tail + this.text.slice(this.at);
    const end = (mode === "comment" ? /--!?>/ : />/).exec(text);
    this.at = end ? this.at + end.index + end[0].length - tail.length : this.text.length;
    if (end) this.state = textWithin(within);
    else this.set({ tail: /(?:--!|--?)$/.exec(text.slice(-3))?.[0] ?? "" });
  }

  private closeValue(): void {
    if (this.openedAt === undefined) this.closedAt ??= this.at;
    this.openedAt = undefined;
  }

  private endAttribute(): void {
    const { element, type, within, mode } = this.state;
    const embedded = mode === "value" ? this.state.embedded : embeddedInValue(this.state);
    this.state = {
      ...TEXT,
      mode: "tag",
      element,
      type: embedded?.language === "type" ? embedded.text : type,
      within,
    };
  }

  private readName(name: string, end: RegExp): string {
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

  private set(changes: Partial<HtmlState>): void {
    this.state = { ...this.state, ...changes };
  }
}

function readValue(embedded: Embedded | undefined, html: string): Pick<HtmlState, "embedded" | "tail"> {
  const tail = UNFINISHED.exec(html.slice(-LONGEST_NAME))?.[0] ?? "";
  if (embedded?.language === "document") {
    return {
      tail,
      embedded: { ...embedded, state: advance(embedded.state, decodeReferences(html), 0).state },
    };
  }
  if (embedded?.language === "url" && tail.startsWith("&")) {
    // What comes next may finish the reference, and so spell any character.
    const isRisky = readEmbedded(embedded, decodeReferences(html.slice(0, -tail.length)));
    return { tail, embedded: isRisky && { language: "url", kind: embedded.kind } };
  }
  const read = embedded && readEmbedded(embedded, decodeReferences(html));
  const isScriptUrl = read?.language === "js" && read.host === "url";
  return { tail: isScriptUrl && /%[\da-f]?\s*$/i.test(html) ? "%" : tail, embedded: read };
}
