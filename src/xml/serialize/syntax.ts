import type { MarkupKind } from "../../output/markup.ts";
import { serializeAttributes, type XmlAttributes } from "./attributes.ts";
import { checkName } from "./names.ts";
import { cdata, comment } from "./special-nodes.ts";
import { byName, Tag } from "./tag.ts";
import { serializeText } from "./text.ts";

/** How one language spells and escapes each node. `parent` is the element in which the node stands. */
export interface Syntax {
  readonly language: "xml" | "html";
  tag(name: string, parent: Tag | undefined): Tag;
  /** Looks at what an element is given, which may change how its text is escaped. */
  refine?(tag: Tag, attributes: XmlAttributes | undefined, text: unknown): Tag;
  attributes(tag: Tag, attributes: XmlAttributes): string;
  text(value: unknown, parent: Tag | undefined): string;
  comment(text: unknown, parent: Tag | undefined): string;
  cdata(text: unknown): string;
  /** Whether markup of this kind, given as text, is written as it is. */
  trusts(kind: MarkupKind, parent: Tag | undefined): boolean;
  /** Fits markup that was written elsewhere to this document, if it needs that. */
  readonly recode?: (markup: string) => string;
}

export const XML_SYNTAX: Syntax = {
  language: "xml",
  tag: byName((name) => new Tag(checkName(name, "element"))),
  attributes: (_tag, attributes) => serializeAttributes(attributes),
  text: serializeText,
  comment,
  cdata,
  trusts: (kind) => kind === "raw",
};
