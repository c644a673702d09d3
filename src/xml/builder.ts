import { didYouMean } from "../errors/suggest.ts";
import { invalidArgument, ViewError } from "../errors/view-error.ts";
import { escapeXmlText } from "../output/escape.ts";
import type { XmlAttributes } from "./attributes.ts";
import { writeCdata, writeRaw, writeRendered, writeText } from "./content.ts";
import type { Document } from "./document.ts";
import { writeEach } from "./each.ts";
import { writeElement } from "./element.ts";
import { comment, declarationStart, instruction } from "./special-nodes.ts";
import { Tag } from "./tag.ts";
import type { XmlBuilder } from "./xml-builder.ts";

const DOCUMENT = Symbol("document");

/** Names may come from data, so only this many get a lasting method. */
const MOST_CACHED_TAGS = 1000;

const tags = new Map<string, Tag>();

class Builder {
  readonly [DOCUMENT]: Document;

  constructor(document: Document) {
    this[DOCUMENT] = document;
  }

  $instruct(target = "xml", attributes: XmlAttributes = {}): void {
    documentOf(this).serializer.line(instruction(target, attributes));
  }

  $declare(keyword: string, ...args: unknown[]): void {
    const { serializer } = documentOf(this);
    const block = typeof args.at(-1) === "function" ? (args.pop() as (xml: unknown) => unknown) : undefined;
    const start = declarationStart(keyword, args);
    if (block) {
      serializer.openNested(`${start} [`);
      block(this);
      serializer.closeNested("]>");
    } else {
      serializer.line(`${start}>`);
    }
  }

  $comment(text: unknown): void {
    documentOf(this).serializer.line(comment(text));
  }

  $cdata(text: unknown): void {
    writeCdata(documentOf(this), text);
  }

  $text(text: unknown): void {
    writeText(documentOf(this), text);
  }

  $raw(markup: unknown): void {
    writeRaw(documentOf(this), markup);
  }

  $tag(name: string, ...args: unknown[]): Promise<void> | undefined {
    return writeElement(documentOf(this), this, tagNamed(name), args);
  }

  $render(...args: unknown[]): void {
    const document = documentOf(this);
    if (!document.host)
      throw invalidArgument("$render works only in a template, where there are partials to find.");
    writeRendered(document, document.host.renderAt(document.serializer.margin, args));
  }

  $each(items: unknown, block: (item: unknown, index: number) => unknown): Promise<void> | undefined {
    return writeEach(documentOf(this), items, block);
  }

  $target(): string {
    return documentOf(this).root.out.textSoFar();
  }
}

function documentOf(builder: Builder | undefined): Document {
  const document = builder?.[DOCUMENT];
  if (!document)
    throw invalidArgument(
      "A builder's method needs its builder. Write xml.title(…), or (x) => xml.title(x).",
    );
  if (document.serializer.out.closed) {
    throw new ViewError(
      "AV_OUTPUT_CLOSED",
      "This part of the document is finished. Await what writes to it, in an async block.",
    );
  }
  return document;
}

function tagNamed(name: string): Tag {
  let tag = tags.get(name);
  if (!tag) {
    tag = new Tag(name);
    if (tags.size < MOST_CACHED_TAGS) tags.set(name, tag);
  }
  return tag;
}

function elementMethod(tag: Tag) {
  return function (this: Builder, ...args: unknown[]): Promise<void> | undefined {
    const document = documentOf(this);
    const text = args[0];
    if (args.length > 1 || typeof text !== "string") return writeElement(document, this, tag, args);
    document.serializer.leaf(tag, "", escapeXmlText(text));
    return undefined;
  };
}

// The first use of a name reaches this proxy, which puts a real method in front of itself.
const unknownNames = new Proxy(Object.create(null), {
  get(_target, name): unknown {
    // With a `then`, a builder would pass for a promise.
    if (typeof name === "symbol" || name === "then") return undefined;
    if (name.startsWith("$")) {
      const own = Object.getOwnPropertyNames(Builder.prototype).filter((each) => each.startsWith("$"));
      return () => {
        throw invalidArgument(`The builder has no ${name}.${didYouMean(name, own)}`);
      };
    }
    const value = elementMethod(tagNamed(name));
    if (tags.has(name)) Object.defineProperty(Builder.prototype, name, { value });
    return value;
  },
});
Object.defineProperty(Builder.prototype, DOCUMENT, { writable: true });
Object.setPrototypeOf(Builder.prototype, unknownNames);
Reflect.deleteProperty(Builder.prototype, "constructor");

export function builderFor(document: Document): XmlBuilder {
  return new Builder(document) as unknown as XmlBuilder;
}
