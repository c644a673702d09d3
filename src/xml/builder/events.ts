import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { invalidMarkup } from "../serialize/names.ts";
import { XML_SYNTAX } from "../serialize/syntax.ts";
import { createBuilder } from "./create-xml.ts";
import { RULE_OPTIONS, type RuleOptions } from "./rules.ts";
import type { XmlBuilder } from "./xml-builder.ts";

/**
 * What `createXmlEvents` calls, as a SAX parser would. Text, CDATA included, may come in several calls.
 *
 * @example
 * const handler: XmlEventHandler = { startTag: (name) => names.push(name) };
 */
export interface XmlEventHandler {
  startTag?(name: string, attributes: Record<string, string>): unknown;
  endTag?(name: string): unknown;
  text?(text: string): unknown;
  comment?(text: string): unknown;
  instruction?(target: string, attributes: Record<string, string>): unknown;
}

const EVENTS = ["startTag", "endTag", "text", "comment", "instruction"] as const;

const NODE =
  /([^<]+)|<!\[CDATA\[(.*?)\]\]>|<!-- ?(.*?) ?-->|<([/?]?)([^\s!<>/?]+)((?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*([/?]?)>|<.*/gs;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/**
 * Makes an XML builder that calls a handler in place of writing text. Events come in document order.
 *
 * @example
 * const xml = createXmlEvents({ startTag: (name, attributes) => console.log(name, attributes) });
 * xml.greeting("Hello", { lang: "en" });
 */
export function createXmlEvents<Name extends string = never>(
  handler: XmlEventHandler,
  options: RuleOptions<Name> = {},
): XmlBuilder<Name> {
  checkOptions(options, RULE_OPTIONS, "createXmlEvents");
  if (!EVENTS.some((event) => typeof handler?.[event] === "function")) {
    throw invalidArgument(
      `A handler needs one of the methods ${EVENTS.join(", ")}, but is ${describe(handler)}.`,
    );
  }
  // The events are parsed from the serializer's output, so they always match the text and its order.
  return createBuilder(XML_SYNTAX, { ...options, target: (nodes) => announce(nodes, handler) }, true);
}

function announce(nodes: string, handler: XmlEventHandler): void {
  for (const [node, text, cdata, comment, mark, name, attributes = "", end] of nodes.matchAll(NODE)) {
    if (text !== undefined) handler.text?.(decode(text));
    else if (cdata !== undefined) handler.text?.(cdata);
    else if (comment !== undefined) handler.comment?.(comment);
    else if (name === undefined) {
      throw invalidMarkup(
        `There is no event for ${describe(node)}. Leave out $declare, and give $raw whole nodes.`,
      );
    } else if (mark === "?") handler.instruction?.(name, attributesOf(attributes));
    else {
      if (mark === "") handler.startTag?.(name, attributesOf(attributes));
      if (mark === "/" || end === "/") handler.endTag?.(name);
    }
  }
}

function attributesOf(markup: string): Record<string, string> {
  const pairs = Array.from(markup.matchAll(ATTRIBUTE), ([, name, double, single]) => [
    name,
    decode(double ?? single!),
  ]);
  return Object.fromEntries(pairs);
}

function decode(markup: string): string {
  return markup.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_match, code, entity) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[entity]!,
  );
}
