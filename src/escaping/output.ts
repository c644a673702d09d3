import type { Backpressure } from "../output/backpressure.ts";
import { EscapedText, type Language, Markup, type MarkupKind, markupOfPieces } from "../output/markup.ts";
import { NotedMarkup, Notes } from "../output/notes.ts";
import { PendingMarkup, type Rendered } from "../output/pending-markup.ts";
import { stringify } from "../output/stringify.ts";
import { isThenable } from "../support/guards.ts";
import { escapeHtml } from "./escape.ts";
import { ESCAPERS, type Escaper, VERBATIM, XML, XML_TEXT } from "./escaper.ts";
import { DataOutput } from "./formats/data-output.ts";
import { type EscapeContext, printAt, type WholeValue } from "./html/escape-context.ts";
import { HeldValue, isPending, settle } from "./html/held-value.ts";
import { checkUrl, startsHarmlessly, type UrlKind } from "./html/url.ts";
import { NotingPrinter, RefinedPrinter } from "./tag-printer.ts";

/** The template that prints a value. `blamer` records its position now, to locate a failure that comes later. */
export interface Origin {
  readonly language?: Language;
  /** What limits the render's writers, if it is streamed. */
  readonly pace?: Backpressure | undefined;
  blamer(): (error: unknown) => unknown;
}

const ATTRIBUTE: EscapeContext = { rule: "html", quote: '"' };

/**
 * An output buffer that takes values: it escapes them, and leaves a hole for each that is not ready.
 * Stored builds call the members that `RuntimeOutput` lists, in rendering/runtime.ts.
 */
export class Output extends DataOutput {
  /** Set inside a `try`: the HTML that closes what is open, should the next value fail. */
  wayOut: string;
  private held: HeldValue | undefined;

  /** It is written out for speed, as that of `DataOutput` is. */
  constructor() {
    super();
    this.wayOut = "";
    this.held = undefined;
  }

  /** Prints with a more exact rule than the call's own. */
  get refined(): RefinedPrinter {
    return new RefinedPrinter(this);
  }

  /** Prints and notes the value, for output that may be printed as code. */
  get noted(): NotingPrinter {
    return new NotingPrinter(this, this.ownNotes());
  }

  /** Whether nothing is half written, so that other code can write here as if the output were its own. */
  get isAtRest(): boolean {
    return this.wayOut === "" && this.held === undefined && !this.hasOpenUnit;
  }

  override rewind(partCount: number, text: string): void {
    this.wayOut = "";
    this.held = undefined;
    super.rewind(partCount, text);
  }

  /** It is kept short, so that V8 can inline it at every tag of a template. */
  html(value: unknown, origin?: Origin): void {
    if (typeof value === "string") this.text += escapeHtml(value);
    else if (value !== undefined) this.htmlOfOther(value, origin);
    this.cutIfLong();
  }

  private htmlOfOther(value: unknown, origin: Origin | undefined): void {
    const language = origin?.language ?? "html";
    // Most other values are the output of a partial or a helper, and a language always trusts its own.
    if (value instanceof Markup && value.kind === language) {
      if (value.pieces === undefined && !(value instanceof NotedMarkup)) this.text += value.text;
      else this.trusted(value);
    } else if (typeof value === "number") this.text += value;
    else this.write(value, ESCAPERS[language], origin);
  }

  /** Prints in an attribute between double quotes. */
  attribute(value: unknown, origin?: Origin): void {
    if (typeof value === "string") {
      this.text += escapeHtml(value);
    } else if (typeof value === "number") {
      this.text += value;
    } else {
      this.at(value, ATTRIBUTE, origin);
    }
  }

  /** Prints all of a URL between double quotes. */
  url(value: unknown, url: UrlKind, origin?: Origin): void {
    if (typeof value === "string") {
      const html = escapeHtml(value);
      this.text += url === "url" && startsHarmlessly(value) ? html : checkUrl(html, url);
    } else {
      this.at(value, { ...ATTRIBUTE, url, whole: true }, origin);
    }
  }

  /** Prints at any other place in HTML. */
  at(value: unknown, context: EscapeContext, origin?: Origin): void {
    if (this.held) this.held.add(value, context);
    else if (isPending(value)) this.later(settle(value), (hole, ready) => hole.at(ready, context), origin);
    else this.text += printAt(value, context);
    this.cutIfLong();
  }

  /** Holds back what `part` and `at` print, until `release`: a URL is only safe as a whole. */
  hold(whole: WholeValue): void {
    this.held ??= new HeldValue(whole);
  }

  part(html: string): void {
    if (this.held) this.held.addText(html);
    else this.text += html;
  }

  release(origin?: Origin): void {
    const html = this.held?.finish() ?? "";
    this.held = undefined;
    if (typeof html === "string") this.text += html;
    else this.later(html, (hole, ready) => hole.part(ready), origin);
  }

  /** Closes any half-written tag at the start of a `catch`, whose output was compiled as ordinary text. */
  recover(): void {
    this.held = undefined;
    this.text += this.wayOut;
    this.wayOut = "";
  }

  /** Prints where an XML template takes elements, which helpers may have built. */
  xml(value: unknown, origin?: Origin): void {
    this.write(value, XML, origin);
  }

  xmlText(value: unknown, origin?: Origin): void {
    this.write(value, XML_TEXT, origin);
  }

  verbatim(value: unknown, origin?: Origin): void {
    this.write(value, VERBATIM, origin);
  }

  write(value: unknown, escaper: Escaper, origin?: Origin): void {
    this.endUnit();
    if (value instanceof Markup) {
      if (!escaper.trusts(value.kind) && !escaper.admits?.(value))
        this.text += escaper.escape(value instanceof EscapedText ? value.plain : value.text);
      else this.trusted(value);
    } else if (value === undefined || value === null) {
      return;
    } else if (value instanceof PendingMarkup && escaper.trusts(value.kind)) {
      this.attach(value.buffer);
    } else if (Array.isArray(value)) {
      for (const item of value) this.write(item, escaper, origin);
    } else if (isThenable(value)) {
      this.later(value, (hole, ready) => hole.write(ready, escaper, origin), origin);
    } else {
      this.text += escaper.escape(stringify(value));
    }
    this.cutIfLong();
  }

  /** Markup keeps its notes inside other output, which may be printed as code in its turn. */
  private trusted(markup: Markup): void {
    this.endUnit();
    const note = markup instanceof NotedMarkup ? this.ownNotes().open("inline", markup) : undefined;
    if (markup.pieces) this.appendPieces(markup.pieces);
    else this.text += markup.text;
    if (note) this.notes?.close(note);
    this.cutIfLong();
  }

  private ownNotes(): Notes {
    this.notes ??= new Notes(this);
    return this.notes;
  }

  /** Leaves a hole here, and fills it when the promise resolves. */
  later<Value>(
    promise: PromiseLike<Value>,
    fill: (hole: Output, value: Value) => void,
    origin?: Origin,
  ): void {
    const hole = this.attach(new Output());
    const blame = origin?.blamer();
    Promise.resolve(promise)
      .then((value) => {
        fill(hole, value);
        hole.close();
      })
      .catch((error: unknown) => hole.fail(blame ? blame(error) : error));
  }

  /** Closes the output and gives what was written. */
  finish(kind: MarkupKind): Rendered {
    this.close();
    return this.rendered(kind);
  }

  /** What was written, as pending markup if there is more to come. */
  rendered(kind: MarkupKind): Rendered {
    const { parts } = this;
    if (!this.closed) return new PendingMarkup(this, kind);
    if (parts && !parts.every((part) => typeof part === "string")) return new PendingMarkup(this, kind);
    const markup = parts ? markupOfPieces([...parts, this.text], kind) : new Markup(this.text, kind);
    return this.notes ? new NotedMarkup(markup, this) : markup;
  }
}

/** Prints values one after another, as `<%= %>` would. Any of them may be pending. */
export function join(values: readonly unknown[], escaper: Escaper, kind: MarkupKind): Rendered {
  const out = new Output();
  out.write(values, escaper);
  return out.finish(kind);
}

/**
 * Makes markup from the whole of a value, such as a block's output: at once when it is ready, and
 * else as pending markup.
 */
export function whenReady<Value>(
  value: Value | PromiseLike<Value>,
  make: (ready: Value) => Rendered,
  kind: MarkupKind = "html",
): Rendered {
  if (!isThenable(value)) return make(value);
  const out = new Output();
  out.later(value as PromiseLike<Value>, (hole, ready) => hole.verbatim(make(ready)));
  return out.finish(kind);
}
