import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { escapeXmlText } from "../../escaping/escape.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";
import { isName } from "../serialize/names.ts";
import { XML_SYNTAX } from "../serialize/syntax.ts";
import type { Block } from "./block.ts";
import { writeCdata, writeRaw, writeRendered, writeText } from "./content.ts";
import type { Document } from "./document.ts";
import { writeEach } from "./each.ts";
import { tagFor, writeElement } from "./element.ts";
import { writeDeclaration, writeDoctype, writeInstruction } from "./prolog.ts";
import type { Rules } from "./rules.ts";
import { checkPrefix, type Scope, writePrefixed } from "./scope.ts";

const SCOPE = Symbol("scope");

class Builder {
  readonly [SCOPE]: Scope;

  constructor(document: Document, rules?: Rules, prefix?: string, xml?: unknown) {
    this[SCOPE] = { document, rules, prefix, xml: xml ?? this };
  }

  $instruct(target = "xml", attributes: XmlAttributes = {}): void {
    writeInstruction(open(this).document, target, attributes);
  }

  $declare(keyword: string, ...args: unknown[]): void {
    writeDeclaration(open(this).document, this, keyword, args);
  }

  $doctype(): void {
    writeDoctype(open(this).document);
  }

  $comment(text: unknown): void {
    const { serializer, syntax } = open(this).document;
    serializer.line(syntax.comment(text, serializer.parent));
  }

  $cdata(text: unknown): void {
    writeCdata(open(this).document, text);
  }

  $text(text: unknown): void {
    writeText(open(this).document, text);
  }

  $raw(markup: unknown): void {
    writeRaw(open(this).document, markup);
  }

  $tag(name: string, ...args: unknown[]): Promise<void> | undefined {
    const scope = open(this);
    return writeElement(scope, tagFor(scope, name), args);
  }

  $ns(prefix: unknown, block?: Block): Builder | Promise<void> | undefined {
    const scope = open(this);
    if (block === undefined) return new Builder(scope.document, scope.rules, checkPrefix(prefix), scope.xml);
    if (typeof block === "function") return writePrefixed(scope, checkPrefix(prefix), block);
    throw invalidArgument(`$ns takes a block after its prefix, or nothing, but got ${describe(block)}.`);
  }

  $render(...args: unknown[]): void {
    const { document } = open(this);
    if (!document.host)
      throw invalidArgument("$render works only in a template, where there are partials to find.");
    writeRendered(document, document.host.renderAt(document.serializer.margin, args));
  }

  $each(items: unknown, block: Block): Promise<void> | undefined {
    return writeEach(open(this).document, items, block);
  }

  $done(): Promise<void> {
    return open(this).document.done();
  }

  $target(): string {
    return open(this).document.textSoFar();
  }

  // Otherwise `String(xml)` would write a <toString> element.
  [Symbol.toPrimitive](): string {
    return this.$target();
  }
}

/** Gives a builder's scope, after checking that its output is still open. */
function open(builder: Builder | undefined): Scope {
  const scope = builder?.[SCOPE];
  if (!scope)
    throw invalidArgument(
      "A builder's method needs its builder. Write xml.title(…), or (x) => xml.title(x).",
    );
  if (scope.document.serializer.out.closed) {
    throw new ViewError(
      "AV_OUTPUT_CLOSED",
      "This part of the document is finished. Await what writes to it, in an async block.",
    );
  }
  return scope;
}

function elementMethod(name: string) {
  // An alias need not be a valid XML name.
  const plainTag = isName(name) ? XML_SYNTAX.tag(name, undefined) : undefined;
  return function (this: Builder, ...args: unknown[]): Promise<void> | undefined {
    const scope = open(this);
    const { serializer, syntax } = scope.document;
    const isPlain = syntax === XML_SYNTAX && !scope.rules && (scope.prefix ?? serializer.prefix) === "";
    if (!isPlain || !plainTag) return writeElement(scope, tagFor(scope, name), args);
    const text = args[0];
    if (args.length > 1 || typeof text !== "string") return writeElement(scope, plainTag, args);
    serializer.leaf(plainTag, "", escapeXmlText(text));
    return undefined;
  };
}

/** Names may come from data, so only this many get a method of their own. */
const MOST_CACHED_METHODS = 1000;
let cachedMethods = 0;

// This proxy ends the prototype chain. On the first use of a name it defines a real method, so later calls skip it.
const unknownNames = new Proxy(Object.create(null), {
  get(_target, name): unknown {
    // A builder with a `then` would be mistaken for a promise.
    if (typeof name === "symbol" || name === "then") return undefined;
    if (name.startsWith("$")) {
      const own = Object.getOwnPropertyNames(Builder.prototype).filter((each) => each.startsWith("$"));
      return () => {
        throw invalidArgument(`The builder has no ${name}.${didYouMean(name, own)}`);
      };
    }
    const value = elementMethod(name);
    if (cachedMethods++ < MOST_CACHED_METHODS) Object.defineProperty(Builder.prototype, name, { value });
    return value;
  },
});
Object.defineProperty(Builder.prototype, SCOPE, { writable: true });
Object.setPrototypeOf(Builder.prototype, unknownNames);
Reflect.deleteProperty(Builder.prototype, "constructor");

/** A builder, of the type that suits the document's syntax. */
export function builderFor<Typed>(document: Document, rules?: Rules, prefix?: string): Typed {
  return new Builder(document, rules, prefix) as Typed;
}

export function scopeOf(value: unknown): Scope | undefined {
  return value instanceof Builder ? value[SCOPE] : undefined;
}

/** Checks that an argument is an XML builder, and gives its document. */
export function xmlDocumentOf(xml: unknown, what: string): Document {
  const document = scopeOf(xml)?.document;
  if (document?.syntax.language === "xml") return document;
  throw invalidArgument(
    `${what} must be an XML builder, but is ${document ? "one for HTML" : describe(xml)}.`,
  );
}
