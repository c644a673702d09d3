import { type Inflector, inflectorOf } from "../../support/inflection.ts";
import { createXml } from "../builder/create-xml.ts";
import type { XmlBlock } from "../builder/xml-builder.ts";
import { defaultRoot, isList } from "./names.ts";
import { checkToXmlOptions, selectionOf, type ToXmlOptions } from "./options.ts";
import { ValueWriter } from "./value-writer.ts";

export type { ToXmlOptions } from "./options.ts";

/**
 * Turns an object or an array into an XML document. The block writes more at the end of the root.
 *
 * @example
 * toXml({ id: 1, authorName: "Ann" }, { root: "topic", skipInstruct: true, indent: 0 });
 * // <topic><id type="integer">1</id><author-name>Ann</author-name></topic>
 */
export function toXml(value: unknown, options: ToXmlOptions = {}, block?: XmlBlock): string {
  return writeXml(value, options, block, inflectorOf(undefined));
}

/** `toXml` with an app's own nouns. */
export function writeXml(
  value: unknown,
  options: ToXmlOptions,
  block: XmlBlock | undefined,
  inflector: Inflector,
): string {
  checkToXmlOptions(options, block);
  const { builder, children, indent = 2 } = options;
  const xml = builder ?? createXml<never>({ indent });
  // A generator can be read only once, and the root's name depends on its items.
  const subject = isList(value) && !("toXml" in value || "toJSON" in value) ? [...value] : value;
  if (!builder && !options.skipInstruct) xml.$instruct();
  const root = options.root ?? defaultRoot(subject, inflector);
  new ValueWriter(xml, options, inflector).write(root, subject, selectionOf(options), { children, block });
  return builder ? "" : xml.$target();
}
