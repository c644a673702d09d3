import { escapeXmlAttribute } from "../../escaping/escape.ts";
import { isRaw, plainText } from "../../escaping/html/trust.ts";
import { memoize } from "../../support/memoize.ts";
import { checkName } from "./names.ts";
import { flat } from "./tag.ts";

/** The attributes of an element. One that is `null` or `undefined` is left out. */
export type XmlAttributes = Readonly<Record<string, unknown>>;

const opening = memoize((name) => flat(` ${checkName(name, "attribute")}="`));

/** The attributes as they stand in a tag, each with a space before it. */
export function serializeAttributes(attributes: XmlAttributes): string {
  let text = "";
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    if (value !== null && value !== undefined) text += `${opening(name) + attributeValue(value)}"`;
  }
  return text;
}

function attributeValue(value: unknown): string {
  if (typeof value === "string") return escapeXmlAttribute(value);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  return isRaw(value) ? value.text.replaceAll('"', "&quot;") : escapeXmlAttribute(plainText(value));
}
