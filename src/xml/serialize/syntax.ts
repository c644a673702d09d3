import { escapeXmlText } from "../../escaping/escape.ts";
import { isRaw, plainText } from "../../escaping/html/trust.ts";
import type { MarkupKind } from "../../output/markup.ts";
import { memoize } from "../../support/memoize.ts";
import { serializeAttributes, type XmlAttributes } from "./attributes.ts";
import { checkName } from "./names.ts";
import { cdata, comment } from "./special-nodes.ts";
import { Tag } from "./tag.ts";

/** How one language spells and escapes each node. `parent` is the element in which the node stands. */
export interface Syntax {
  readonly language: "xml" | "html";
  tag(name: string, parent: Tag | undefined): Tag;
  /** Chooses the final tag from an element's attributes and text. A script's `type`, for example, decides its escaping. */
  refine?(tag: Tag, attributes: XmlAttributes | undefined, text: unknown): Tag;
  attributes(tag: Tag, attributes: XmlAttributes): string;
  text(value: unknown, parent: Tag | undefined): string;
  comment(text: unknown, parent: Tag | undefined): string;
  cdata(text: unknown): string;
  /** Whether markup of this kind, given as text, is written as it is. */
  trusts(kind: MarkupKind, parent: Tag | undefined): boolean;
  /** Converts markup that was written elsewhere to this document's encoding. UTF-8 needs none. */
  readonly recode?: (markup: string) => string;
}

export const XML_SYNTAX: Syntax = {
  language: "xml",
  tag: memoize((name) => new Tag(checkName(name, "element"))),
  attributes: (_tag, attributes) => serializeAttributes(attributes),
  text: serializeText,
  comment,
  cdata,
  trusts: (kind) => kind === "raw",
};

/** Only `raw` markup is written as it is. A rendered HTML partial is text to an XML document. */
function serializeText(value: unknown): string {
  if (typeof value === "string") return escapeXmlText(value);
  if (typeof value === "number") return String(value);
  if (Array.isArray(value)) return value.map(serializeText).join("");
  return isRaw(value) ? value.text : escapeXmlText(plainText(value));
}
