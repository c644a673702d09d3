import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { isAsyncIterable, isThenable } from "../../support/guards.ts";
import type { Inflector } from "../../support/inflection.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { isoTime } from "../../support/time.ts";
import { runBlock } from "../builder/block.ts";
import { xmlDocumentOf } from "../builder/builder.ts";
import type { Document } from "../builder/document.ts";
import type { XmlBlock, XmlBuilder, XmlText } from "../builder/xml-builder.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";
import { invalidMarkup, isName } from "../serialize/names.ts";
import { elementName, isList, itemKeyOf } from "./names.ts";
import { type Selection, selectionOf, type ToXmlOptions } from "./options.ts";

type Fields = Record<string, unknown>;

/** The options that apply to the root element only. */
interface Extras {
  readonly children?: string | undefined;
  readonly block?: XmlBlock | undefined;
}

interface SelfWriting {
  toXml(options: ToXmlOptions, block: XmlBlock | undefined): unknown;
}

/** Parsers stop at about this depth, and a getter that makes new objects would never stop. */
const DEEPEST_NESTING = 250;

const DECLARATION = /^<\?xml\s[^>]*>\s*/;

/**
 * The objects whose own `toXml` method is running. Such a method may pass its object to `toXml` to get
 * the default output.
 */
const writingThemselves = new Set<object>();

/** Writes the values of one call of `toXml` as elements. */
export class ValueWriter {
  private readonly xml: XmlBuilder;
  private readonly document: Document;
  private readonly options: ToXmlOptions;
  private readonly inflector: Inflector;
  private readonly path: string[] = [];
  private readonly ancestors = new Set<object>();
  private readonly names = new Map<string, string>();

  constructor(xml: XmlBuilder, options: ToXmlOptions, inflector: Inflector) {
    this.xml = xml;
    this.inflector = inflector;
    this.document = xmlDocumentOf(xml, "The option builder of toXml");
    this.options = options;
  }

  write(key: string, value: unknown, selection: Selection, extras: Extras = {}): void {
    this.path.push(key);
    if (isScalar(value)) {
      this.writeScalar(key, value);
    } else if (isThenable(value) || isAsyncIterable(value)) {
      throw invalidArgument(`toXml cannot wait for ${this.place}. Await it first.`);
    } else if (this.ancestors.has(value as object)) {
      throw invalidArgument(`toXml found a cycle at ${this.place}. Leave it out with only or except.`);
    } else if (this.path.length > DEEPEST_NESTING) {
      throw new ViewError(
        "AV_LIMIT",
        `toXml found values nested over ${DEEPEST_NESTING} deep at ${this.place}. Leave some out with only or except.`,
      );
    } else {
      this.ancestors.add(value as object);
      this.writeObject(key, value as Fields, selection, extras);
      this.ancestors.delete(value as object);
    }
    this.path.pop();
  }

  private get place(): string {
    return describe(this.path.join("/"));
  }

  private writeObject(key: string, record: Fields, selection: Selection, extras: Extras): void {
    if (typeof record.toXml === "function" && !writingThemselves.has(record)) {
      this.delegate(key, record, selection, extras);
      return;
    }
    // A model's toJSON says which of its fields are public.
    const data: unknown = typeof record.toJSON === "function" ? record.toJSON() : record;
    if (isScalar(data)) this.writeScalar(key, data);
    else if (isWrappedText(record, data)) this.writeScalar(key, String(record));
    else if (isList(data)) this.writeList(key, [...data], selection, extras);
    else {
      this.xml.$tag(this.nameOf(key), () => {
        this.writeFields(record, data as object, selection);
        return extras.block?.(this.xml);
      });
    }
  }

  private writeList(key: string, items: unknown[], selection: Selection, { children, block }: Extras): void {
    const itemKey = children ?? itemKeyOf(key, this.inflector);
    const writeItems = (): unknown => {
      for (const item of items) this.write(itemKey, item, selection);
      return block?.(this.xml);
    };
    this.xml.$tag(this.nameOf(key), this.typed("array"), items.length > 0 || block ? writeItems : undefined);
  }

  private writeFields(record: Fields, data: object, selection: Selection): void {
    const { only, except, methods, include, procs } = selection;
    const nested = selectionOf({ except });
    for (const [given, value] of data instanceof Map ? data : Object.entries(data)) {
      const key = String(given);
      if (value === undefined || typeof value === "function" || except.includes(key)) continue;
      if ((only && !only.includes(key)) || include.has(key) || methods.includes(key)) continue;
      this.write(key, value, nested);
    }
    for (const name of methods) this.write(name, this.member(record, name), nested);
    for (const [name, inner] of include) {
      // A row may lack a relation that others in its list have.
      const related = name in record || !isPlainObject(record) ? this.member(record, name) : undefined;
      if (related !== null && related !== undefined) this.write(name, related, inner);
    }
    for (const proc of procs) runBlock(this.document, () => proc(this.xml, record), undefined);
  }

  private member(record: Fields, name: string): unknown {
    if (name in record) return typeof record[name] === "function" ? record[name]() : record[name];
    const known = [
      ...Object.keys(record),
      ...Object.getOwnPropertyNames(Object.getPrototypeOf(record) ?? {}),
    ];
    throw invalidArgument(`toXml found no ${describe(name)} in ${this.place}.${didYouMean(name, known)}`);
  }

  private delegate(key: string, record: Fields, { given }: Selection, { children, block }: Extras): void {
    const { skipTypes, dasherize, camelize } = this.options;
    const options = { ...given, skipTypes, dasherize, camelize, children, root: key, skipInstruct: true };
    const { serializer } = this.document;
    const { writes } = serializer;
    writingThemselves.add(record);
    try {
      const result = (record as unknown as SelfWriting).toXml({ ...options, builder: this.xml }, block);
      if (isThenable(result)) throw invalidArgument(`The toXml method at ${this.place} cannot be async.`);
      if (serializer.writes === writes)
        this.xml.$raw(stringifyStrictly(result).replace(DECLARATION, "") || null);
    } finally {
      writingThemselves.delete(record);
    }
  }

  private writeScalar(key: string, value: unknown): void {
    const { xml } = this;
    const name = this.nameOf(key);
    if (value === null || value === undefined) xml.$tag(name, { nil: true });
    else if (value instanceof Uint8Array) {
      xml.$tag(name, Buffer.from(value).toString("base64"), { ...this.typed("binary"), encoding: "base64" });
    } else if (value instanceof Date) {
      if (Number.isNaN(value.getTime()))
        throw invalidArgument(`toXml found an invalid Date at ${this.place}.`);
      xml.$tag(name, isoTime(value), this.typed("dateTime"));
    } else if (typeof value === "function") {
      throw invalidArgument(`toXml cannot write the function at ${this.place}. Call it first.`);
    } else xml.$tag(name, value as XmlText, this.typed(typeOf(value)));
  }

  private typed(type: string | undefined): XmlAttributes {
    return this.options.skipTypes ? {} : { type };
  }

  private nameOf(key: string): string {
    const name = this.names.get(key) ?? elementName(key, this.options);
    if (!isName(name)) {
      throw invalidMarkup(
        `toXml cannot make an element of the key ${describe(key)}, at ${this.place}. Rename it to start ` +
          `with a letter and go on with letters, digits, "-", "_" or ".", or leave it out with except.`,
      );
    }
    this.names.set(key, name);
    return name;
  }
}

function isScalar(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  return value instanceof Date || value instanceof Markup || value instanceof Uint8Array;
}

/**
 * Whether an object stands for one value, which only its own `toString` gives. A RegExp has no fields, and
 * MongoDB's Decimal128 has only `$numberDecimal`, which is no name in XML.
 */
function isWrappedText(record: object, data: unknown): boolean {
  if (isList(data) || data instanceof Map || isPlainObject(record)) return false;
  const hasText = typeof record.toString === "function" && record.toString !== Object.prototype.toString;
  return hasText && Object.keys(data as object).every((name) => name.startsWith("$"));
}

function typeOf(value: unknown): string | undefined {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return "integer";
  if (typeof value === "number") return "float";
  return typeof value === "boolean" ? "boolean" : undefined;
}
