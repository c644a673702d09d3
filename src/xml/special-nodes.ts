import { describe } from "../errors/describe.ts";
import { escapeXmlAttribute, toXmlCharacters } from "../output/escape.ts";
import { serializeAttributes, type XmlAttributes } from "./attributes.ts";
import { checkName, invalidMarkup } from "./names.ts";
import { isRaw, plainText } from "./text.ts";

export function instruction(target: string, attributes: XmlAttributes): string {
  checkName(target, "instruction");
  if (target !== "xml") return `<?${target}${serializeAttributes(attributes)}?>`;
  // The declaration's attributes have a fixed order.
  const { version = "1.0", encoding = "UTF-8", standalone, ...others } = attributes;
  const [other] = Object.keys(others);
  if (other !== undefined) {
    throw invalidMarkup(
      `The XML declaration has no ${describe(other)}. It takes version, encoding and standalone.`,
    );
  }
  return `<?xml${serializeAttributes({ version, encoding, standalone })}?>`;
}

export function comment(text: unknown): string {
  return `<!-- ${toXmlCharacters(plainText(text)).replace(/-(?=-)/g, "- ")} -->`;
}

export function cdata(text: unknown): string {
  const sections = toXmlCharacters(plainText(text))
    .replaceAll("]]>", "]]]]><![CDATA[>")
    // A parser would turn a literal CR into LF.
    .replaceAll("\r", "]]>&#13;<![CDATA[");
  return `<![CDATA[${sections}]]>`;
}

/** A declaration up to its end or its nested ones. Arguments are quoted, unless they are raw. */
export function declarationStart(keyword: string, args: readonly unknown[]): string {
  const words = args.map((arg) => (isRaw(arg) ? arg.text : `"${escapeXmlAttribute(plainText(arg))}"`));
  return [`<!${checkName(keyword, "declaration")}`, ...words].join(" ");
}
