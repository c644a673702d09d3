import { Markup } from "../output/markup.ts";
import type { NoteKind, Notes } from "../output/notes.ts";
import { PendingMarkup } from "../output/pending-markup.ts";
import { isThenable } from "../support/guards.ts";
import type { EscapeContext } from "./html/escape-context.ts";
import type { RuleName } from "./html/rules.ts";
import type { UrlKind } from "./html/url.ts";
import type { Origin, Output } from "./output.ts";

// Compiled code reaches these two classes as `$$o.refined` and `$$o.noted`. Each method is one of `Output`, with
// one more argument. A cached block's key leaves out both additions, so it is the key of the plain call.

/** Text that needs no escaping in any part of a URL. */
const PLAIN = /^[\w.-][\w./-]*$/;

function isPartOfUrl(rule: RuleName): boolean {
  return (
    rule === "url-query" || rule === "url-root" || rule === "url-root-segment" || rule === "url-query-rest"
  );
}

/** Prints with a rule that replaces the rule of the call. */
export class RefinedPrinter {
  private readonly out: Output;

  constructor(out: Output) {
    this.out = out;
  }

  attribute(value: unknown, origin: Origin, rule: RuleName): void {
    const isPlain = typeof value === "string" ? PLAIN.test(value) : Number.isSafeInteger(value);
    if (isPlain && isPartOfUrl(rule)) this.out.text += value;
    else this.out.at(value, { rule, quote: '"' }, origin);
  }

  /** Prints between double quotes in an svg template. */
  xml(value: unknown, origin: Origin): void {
    if (typeof value === "string" || typeof value === "number") this.out.xml(value, origin);
    else this.out.at(value, { rule: "html", quote: '"', xml: true }, origin);
  }

  at(value: unknown, context: EscapeContext, origin: Origin, rule: RuleName): void {
    this.out.at(value, { ...context, rule }, origin);
  }
}

/** Prints as usual, and notes each value, because the output may be printed as code. */
export class NotingPrinter {
  private readonly out: Output;
  private readonly notes: Notes;

  constructor(out: Output, notes: Notes) {
    this.out = out;
    this.notes = notes;
  }

  html(value: unknown, origin?: Origin, kind: NoteKind = "value"): void {
    if (this.notes.isHtml) this.out.html(value, origin);
    else this.notedHtml(value, origin, kind);
  }

  attribute(value: unknown, origin: Origin, rule?: RuleName): void {
    this.at(value, { rule: "html", quote: '"' }, origin, rule);
  }

  url(value: unknown, url: UrlKind, origin: Origin): void {
    this.note("value", value, (watched) => this.out.url(watched, url, origin));
  }

  at(value: unknown, context: EscapeContext, origin: Origin, rule = context.rule): void {
    this.note("value", value, (watched) => this.out.at(watched, { ...context, rule }, origin));
  }

  release(origin: Origin): void {
    this.note("html", undefined, () => this.out.release(origin));
  }

  private notedHtml(value: unknown, origin: Origin | undefined, kind: NoteKind): void {
    const isFinished = value instanceof Markup && value.kind === origin?.language && !value.pieces;
    if (!isFinished && typeof value !== "string" && typeof value !== "number") {
      this.htmlOfObject(value, origin, kind);
      return;
    }
    const note = this.notes.open(kind, value);
    // The note holds the markup, and so its notes too. `html` would note it a second time.
    if (isFinished) this.out.text += value.text;
    else this.out.html(value);
    if (note) this.notes.close(note);
    this.out.cutIfLong();
  }

  /** The closure is in a method of its own, so that printing a string allocates no context for it. */
  private htmlOfObject(value: unknown, origin: Origin | undefined, kind: NoteKind): void {
    this.note(kind, value, (watched) => this.out.html(watched, origin));
  }

  private note(kind: NoteKind, value: unknown, print: (value: unknown) => void): void {
    this.notes.add(kind, value, (note) => {
      const keep = (ready: unknown): void => {
        if (note) note.value = ready;
      };
      print(note && typeof value === "object" ? watch(value, keep) : value);
    });
  }
}

/** Gives the value to print, and tells `keep` what it holds as its promises resolve. Pending markup keeps streaming. */
function watch(value: unknown, keep: (ready: unknown) => void): unknown {
  if (Array.isArray(value)) {
    const items: unknown[] = [];
    keep(items);
    return value.map((item, index) =>
      watch(item, (ready) => {
        items[index] = ready;
      }),
    );
  }
  if (isThenable(value) && !(value instanceof PendingMarkup))
    return Promise.resolve(value).then((ready) => watch(ready, keep));
  keep(value);
  return value;
}
