import { escapeXmlText } from "../../escaping/escape.ts";
import { isRaw, plainText } from "../../escaping/html/trust.ts";

/** Only `raw` means "as it is". A rendered HTML partial is text to an XML document. */
export function serializeText(value: unknown): string {
  if (typeof value === "string") return escapeXmlText(value);
  if (typeof value === "number") return String(value);
  if (Array.isArray(value)) return value.map(serializeText).join("");
  return isRaw(value) ? value.text : escapeXmlText(plainText(value));
}

/** A time as XML Schema and Atom spell it, with a fraction only if it has one. */
export function isoTime(date: Date): string {
  return date.toISOString().replace(".000Z", "Z");
}
