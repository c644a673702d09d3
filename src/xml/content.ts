import { Markup } from "../output/markup.ts";
import { PendingMarkup } from "../output/pending-markup.ts";
import { isThenable } from "../output/stringify.ts";
import type { Document } from "./document.ts";
import { cdata } from "./special-nodes.ts";
import { serializeText } from "./text.ts";

/** Writes text, which may still be on its way. */
export function writeText(document: Document, value: unknown, serialize = serializeLoose): void {
  const out = document.serializer.startText();
  if (!isThenable(value)) out.text += serialize(value);
  else out.later(value, (hole, ready) => hole.verbatim(serialize(ready)), document.host);
}

export function writeCdata(document: Document, value: unknown): void {
  const { serializer } = document;
  if (serializer.atTop && !isThenable(value)) serializer.line(cdata(value));
  else writeText(document, value, cdata);
}

/** Writes markup as it is. Whole lines of it count as elements, and anything else as text. */
export function writeRaw(document: Document, value: unknown): void {
  if (value === null || value === undefined) return;
  const { serializer } = document;
  const lines = isRenderedXml(value) || isThenable(value) || /^\s*<.*>\r?\n$/s.test(String(value));
  (lines ? serializer.startLines() : serializer.startText()).verbatim(value, document.host);
}

/** Writes what a template or a partial gave: XML as it is, and anything else as text. */
export function writeRendered(document: Document, value: unknown): void {
  if (isRenderedXml(value)) writeRaw(document, value);
  else if (value !== undefined) writeText(document, value);
}

/** Whether what a block returned is meant as its content, as in `xml.body(() => view.yield())`. */
export function isContent(value: unknown): boolean {
  return typeof value === "string" || value instanceof Markup || value instanceof PendingMarkup;
}

function isRenderedXml(value: unknown): boolean {
  return (value instanceof Markup || value instanceof PendingMarkup) && value.kind === "xml";
}

/** Text beside elements. If it could pass for indentation, its line break becomes a reference. */
function serializeLoose(value: unknown): string {
  const text = serializeText(value);
  return /^\n *$/.test(text) ? `&#10;${text.slice(1)}` : text;
}
