import { isPending } from "../../escaping/html/held-value.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";
import { invalidMarkup } from "../serialize/names.ts";
import type { Tag } from "../serialize/tag.ts";
import { type Block, runAsyncBlock, runBlock } from "./block.ts";
import { writeText } from "./content.ts";
import { isAsyncFunction } from "./document.ts";
import type { Scope } from "./scope.ts";

/** The element that a name stands for here, after aliases and prefixes, if it is allowed. */
export function tagFor({ document, rules, prefix }: Scope, given: string): Tag {
  const { serializer, syntax } = document;
  const name = rules ? rules.resolve(given) : given;
  const before = prefix ?? serializer.prefix;
  const unprefixed = before === "" || typeof name !== "string" || name.includes(":");
  const tag = syntax.tag(unprefixed ? name : before + name, serializer.parent);
  rules?.check(tag.name, serializer);
  return tag;
}

/** Writes an element from its text, attributes and block, which may come in any order. */
export function writeElement(scope: Scope, named: Tag, args: readonly unknown[]): Promise<void> | undefined {
  const { document, rules } = scope;
  const { serializer, syntax } = document;
  let text: unknown;
  let attributes: XmlAttributes | undefined;
  let block: Block | undefined;
  for (const arg of args) {
    if (typeof arg === "function") {
      if (block) throw invalidMarkup(`${serializer.pathTo(named.name)} has two blocks. Join them into one.`);
      block = arg as Block;
    } else if (isPlainObject(arg)) attributes = attributes ? { ...attributes, ...arg } : arg;
    else if (arg !== null && arg !== undefined) text = text === undefined ? arg : [text, arg];
  }
  if (attributes && rules) attributes = rules.resolveAttributes(attributes, named.name, serializer);
  const tag = syntax.refine ? syntax.refine(named, attributes, text) : named;
  const serialized = attributes ? syntax.attributes(tag, attributes) : "";
  if (tag.isVoid && (block || text !== undefined)) {
    throw invalidMarkup(`${serializer.pathTo(tag.name)} is a void element. Give it only attributes.`);
  }

  if (!block && !isPending(text)) {
    serializer.leaf(tag, serialized, text === undefined ? undefined : syntax.text(text, tag));
    return undefined;
  }
  if (block && isAsyncFunction(block)) return writeAsyncElement(scope, tag, serialized, text, block);
  serializer.open(tag, serialized);
  try {
    if (text !== undefined) writeText(document, text);
    return block && runBlock(document, block, scope.xml);
  } finally {
    serializer.close(tag);
  }
}

function writeAsyncElement(
  { document, xml }: Scope,
  tag: Tag,
  attributes: string,
  text: unknown,
  block: Block,
): Promise<void> {
  const hole = document.serializer.fork();
  const work = document.withinAsync(hole, async () => {
    hole.open(tag, attributes);
    if (text !== undefined) writeText(document, text);
    await runAsyncBlock(document, block, xml);
    hole.close(tag);
  });
  return document.fill(hole.out, work);
}
