import { isPending } from "../../escaping/html/held-value.ts";
import { Output } from "../../escaping/output.ts";
import { trustAt } from "../../escaping/trusted-kinds.ts";
import { Markup } from "../../output/markup.ts";
import { PendingMarkup, type Rendered } from "../../output/pending-markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { isThenable } from "../../support/guards.ts";
import { copyRecoded } from "../serialize/recode.ts";
import type { Document } from "./document.ts";

const trustsXml = trustAt("xml");

/** Writes text, which may still be pending. */
export function writeText(document: Document, value: unknown): void {
  const { serializer, syntax } = document;
  const { parent } = serializer;
  const out = serializer.startText();
  for (const each of isPending(value) ? [value].flat(Infinity) : [value]) {
    if (each instanceof PendingMarkup && syntax.trusts(each.kind, parent)) printMarkup(document, out, each);
    else if (syntax.language === "html") print(document, out, each, (ready) => syntax.text(ready, parent));
    else print(document, out, each, (ready) => unlikeIndentation(syntax.text(ready, parent)));
  }
  serializer.wrote();
}

export function writeCdata(document: Document, value: unknown): void {
  const { serializer, syntax } = document;
  if (serializer.atTop && !isThenable(value)) {
    serializer.line(syntax.cdata(value));
  } else {
    print(document, serializer.startText(), value, syntax.cdata);
    serializer.wrote();
  }
}

/** Writes markup as it is. Whole lines of it count as elements, and anything else as text. */
export function writeRaw(document: Document, value: unknown): void {
  if (value === null || value === undefined || (value instanceof Markup && value.length === 0)) return;
  const { serializer } = document;
  const lines = isRenderedXml(value) || isPending(value) || /^\s*<.*>\r?\n$/s.test(stringifyStrictly(value));
  const out = lines ? serializer.startLines() : serializer.startText();
  for (const each of [value].flat(Infinity)) printMarkup(document, out, each);
  serializer.wrote();
}

/** Writes what a template or a partial gave: in XML, XML as it is, and anything else as text. */
export function writeRendered(document: Document, value: unknown): void {
  if (document.syntax.language === "xml" && isRenderedXml(value)) writeRaw(document, value);
  else if (value !== undefined) writeText(document, value);
}

/** Whether what a block returned is meant as its content, as in `xml.body(() => view.yield())`. */
export function isContent(value: unknown): value is string | Rendered {
  return typeof value === "string" || value instanceof Markup || value instanceof PendingMarkup;
}

function isRenderedXml(value: unknown): boolean {
  return (
    (value instanceof Markup || value instanceof PendingMarkup) &&
    value.kind !== "raw" &&
    trustsXml(value.kind)
  );
}

function print(document: Document, out: Output, value: unknown, spell: (ready: unknown) => string): void {
  if (!isThenable(value)) {
    const text = spell(value);
    out.text += text;
    document.serializer.tally?.add(text);
    return;
  }
  const { tally } = document.serializer;
  const fill = (hole: Output, ready: unknown): void => {
    const text = spell(ready);
    hole.verbatim(text);
    tally?.add(text);
  };
  // A render waits for its own holes. Outside a render, the document has to wait for them.
  if (document.host) out.later(value, fill, document.host);
  else {
    const hole = out.attach(new Output());
    document.fill(hole, Promise.resolve(value).then(fill.bind(undefined, hole)));
  }
}

function printMarkup(document: Document, out: Output, value: unknown): void {
  const { host, backpressure, syntax } = document;
  if (host && !syntax.recode) {
    const ready = isThenable(value) ? undefined : stringifyStrictly(value);
    document.serializer.tally?.add(ready ?? "");
    out.verbatim(value, host);
  } else if (syntax.recode && value instanceof PendingMarkup) {
    const hole = out.attach(new Output());
    document.fill(hole, copyRecoded(value.buffer, { out: hole, backpressure }, syntax.recode));
  } else {
    print(document, out, value, (ready) => document.recode(stringifyStrictly(ready)));
  }
}

/** Text that looks like indentation gets a character reference for its line break, so that `unindent` keeps it. */
function unlikeIndentation(text: string): string {
  return /^\n *$/.test(text) ? `&#10;${text.slice(1)}` : text;
}
