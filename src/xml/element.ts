import { isPlainObject } from "../output/plain-object.ts";
import { isThenable } from "../output/stringify.ts";
import { serializeAttributes, type XmlAttributes } from "./attributes.ts";
import { isContent, writeRendered, writeText } from "./content.ts";
import { type Document, isAsyncFunction } from "./document.ts";
import { invalidMarkup } from "./names.ts";
import type { Tag } from "./tag.ts";
import { serializeText } from "./text.ts";

type Block = (xml: unknown) => unknown;

/** Writes an element from its text, attributes and block, which may come in any order. */
export function writeElement(
  document: Document,
  xml: unknown,
  tag: Tag,
  args: readonly unknown[],
): Promise<void> | undefined {
  let text: unknown;
  let attributes: XmlAttributes | undefined;
  let block: Block | undefined;
  for (const arg of args) {
    if (typeof arg === "function") block = arg as Block;
    else if (isPlainObject(arg)) attributes = attributes ? { ...attributes, ...arg } : arg;
    else if (arg !== null && arg !== undefined) text = text === undefined ? arg : [text, arg];
  }
  const serialized = attributes ? serializeAttributes(attributes) : "";
  const { serializer } = document;

  if (block && isAsyncFunction(block))
    return writeAsyncElement(document, tag, serialized, text, () => block(xml));
  if (!block && !isThenable(text)) {
    serializer.leaf(tag, serialized, text === undefined ? undefined : serializeText(text));
    return undefined;
  }
  serializer.open(tag, serialized);
  try {
    if (text !== undefined) writeText(document, text);
    if (block) finishBlock(document, block(xml));
  } finally {
    serializer.close(tag);
  }
  return undefined;
}

function writeAsyncElement(
  document: Document,
  tag: Tag,
  attributes: string,
  text: unknown,
  block: () => unknown,
): Promise<void> {
  const hole = document.serializer.fork();
  const work = document.withinAsync(hole, async () => {
    hole.open(tag, attributes);
    if (text !== undefined) writeText(document, text);
    finishBlock(document, await block());
    hole.close(tag);
  });
  return document.fill(hole, work);
}

/** Deals with what a block returned. */
export function finishBlock(document: Document, result: unknown): void {
  if (result === undefined) return;
  if (isContent(result)) {
    if (document.serializer.isEmpty) writeRendered(document, result);
  } else if (isThenable(result) && !document.owns(result)) {
    result.then(undefined, () => {});
    throw invalidMarkup(
      "This block returns a promise but is not async, so what it writes later would land outside its " +
        "element. Write async () => { … }.",
    );
  }
}
