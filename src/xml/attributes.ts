import { escapeXmlAttribute } from "../output/escape.ts";
import { checkName } from "./names.ts";
import { isRaw, plainText } from "./text.ts";

/** The attributes of an element. One that is `null` or `undefined` is left out. */
export type XmlAttributes = Readonly<Record<string, unknown>>;

const MOST_CACHED_NAMES = 1000;
const openings = new Map<string, string>();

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
  return isRaw(value) ? value.text.replaceAll('"', "&quot;") : escapeXmlAttribute(plainText(value));
}

function opening(name: string): string {
  let text = openings.get(name);
  if (text === undefined) {
    text = ` ${checkName(name, "attribute")}="`;
    if (openings.size < MOST_CACHED_NAMES) openings.set(name, text);
  }
  return text;
}
