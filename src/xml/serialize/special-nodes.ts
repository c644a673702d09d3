import { describe } from "../../errors/describe.ts";
import { escapeXmlAttribute, toXmlCharacters } from "../../escaping/escape.ts";
import { isRaw, plainText } from "../../escaping/html/trust.ts";
import { serializeAttributes, type XmlAttributes } from "./attributes.ts";
import { checkName, invalidMarkup } from "./names.ts";

const DECLARATION_VALUES: Readonly<Record<string, readonly [RegExp, string]>> = {
  version: [/^1\.\d+$/, '"1.0"'],
  encoding: [/^[a-z][\w.-]*$/i, 'a name such as "ISO-8859-1"'],
  standalone: [/^(?:yes|no)$/, '"yes" or "no"'],
};

export function xmlDeclaration(attributes: XmlAttributes): string {
  for (const [name, value] of Object.entries(attributes)) {
    if (!Object.hasOwn(DECLARATION_VALUES, name)) {
      throw invalidMarkup(
        `The XML declaration has no ${describe(name)}. It takes version, encoding and standalone.`,
      );
    }
    const [pattern, expected] = DECLARATION_VALUES[name]!;
    if (value !== null && value !== undefined && !pattern.test(plainText(value))) {
      throw invalidMarkup(`The XML declaration's ${name} must be ${expected}, but is ${describe(value)}.`);
    }
  }
  // These attributes have a fixed order, and only the version is required.
  const { version, encoding = "UTF-8", standalone } = attributes;
  return `<?xml${serializeAttributes({ version: version ?? "1.0", encoding, standalone })}?>`;
}

export function instruction(target: string, attributes: XmlAttributes): string {
  if (/^xml$|:/i.test(checkName(target, "instruction"))) {
    throw invalidMarkup(
      `${describe(target)} cannot be the name of an XML instruction. Leave out ":", and write "xml" in lower case.`,
    );
  }
  return `<?${target}${serializeAttributes(attributes)}?>`;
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

/** The start of a declaration, up to its `>` or `[`. Arguments are quoted, unless they are raw. */
export function declarationStart(keyword: string, args: readonly unknown[]): string {
  const words = [`<!${checkName(keyword, "declaration")}`];
  for (const arg of args) words.push(isRaw(arg) ? arg.text : literal(plainText(arg), words));
  return words.join(" ");
}

function literal(text: string, before: readonly string[]): string {
  if (before.includes("SYSTEM") || before.includes("PUBLIC")) return identifier(text, before.at(-1));
  const escaped = escapeXmlAttribute(text);
  // In an entity's value, % would start a reference.
  return `"${before[0] === "<!ENTITY" ? escaped.replaceAll("%", "&#37;") : escaped}"`;
}

/** A parser reads no references in a public or system identifier. */
function identifier(text: string, previous: string | undefined): string {
  if (previous !== "PUBLIC") return `"${toXmlCharacters(text).replace(/["<>]|\P{ASCII}/gu, encodeURI)}"`;
  if (/^[-\w '()+,./:=?;!*#@$%]*$/.test(text)) return `"${text}"`;
  throw invalidMarkup(
    `${describe(text)} cannot be a public identifier. Use ASCII letters, digits, spaces and - ' ( ) + , . / : = ? ; ! * # @ $ _ %.`,
  );
}
