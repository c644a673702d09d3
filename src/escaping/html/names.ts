import { describe } from "../../errors/describe.ts";
import { unsafeValue } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { attributeKind, isDirective, isUrlKind } from "./attribute-kind.ts";
import { isRaw, isWritten, plainText } from "./trust.ts";
import { checkUrl } from "./url.ts";

/** The result of `tag.attributes`: whole attributes, which may be printed between others in a tag. */
export class AttributeList extends Markup {}

/** The static text on both sides of a value that is part of a name. */
export interface NameParts {
  readonly element?: string;
  readonly before?: string;
  readonly after?: string;
}

/** The elements that change how their content or their attributes are read, or that act on the whole page. */
export const SPECIAL_ELEMENTS: ReadonlySet<string> = new Set(
  (
    "script style title textarea xmp iframe noembed noframes noscript plaintext svg math foreignobject " +
    "object embed frame base link meta animate set"
  ).split(" "),
);

const NAME = /^[a-z_:@][\w:.@-]*$/i;
const NAME_PART = /^[\w:.@-]*$/;

/** Prints whole attributes. A quote in markup is the author's own, because quotes in values are escaped. */
export function printAttributes(value: unknown, { element = "", before }: NameParts): string {
  const text = nameText(value);
  if (value instanceof AttributeList) return before && text ? ` ${text}` : text;
  const isSafe = (name: string, quoted?: string): boolean => {
    const kind = attributeKind(element, name.toLowerCase());
    if (quoted === undefined || !isUrlKind(kind))
      return (
        NAME.test(name) &&
        isHarmless(element, name) &&
        (quoted === undefined || !isDirective(name.toLowerCase()))
      );
    return checkUrl(quoted, kind) === quoted;
  };
  const attributes = text.matchAll(
    isWritten(value) ? /([^\s=]+)="([^"]*)"|[^\t\n\f\r ]+/g : /[^\t\n\f\r ]+/g,
  );
  for (const [whole, name, quoted] of attributes) {
    if (isSafe(name ?? whole, quoted) && !(name && before && text.startsWith(whole))) continue;
    throw unsafeValue(
      `${describe(text)} cannot stand between attributes. Print a bare name such as "selected", ` +
        "or write <%= tag.attributes({ name: value }) %>. If the < before it starts no tag, put a space after that <.",
    );
  }
  return text;
}

/** Prints part of an attribute's name, perhaps after whole attributes. The attribute must stay plain text. */
export function printAttributeName(
  value: unknown,
  { element = "", before = "", after = "" }: NameParts,
): string {
  const text = before === "" ? nameText(value) : plainText(value);
  const endsAttribute = before === "" && after !== "" && /(?:^|["'\t\n\f\r ])$/.test(text);
  if (endsAttribute) return isRaw(value) ? text : printAttributes(value, { element });
  const name = before + text + after;
  // The compiler has escaped the attribute's value as code only if the text before the tag shows a directive.
  const isKnown = isDirective(name.toLowerCase()) === isDirective(before);
  if (NAME_PART.test(text) && name !== "" && isHarmless(element, name) && isKnown) return text;
  throw unsafeValue(
    `${describe(name)} cannot be the name of this attribute. Write <%= tag.attributes({ [name]: value }) %>, ` +
      "which escapes the value to suit the name.",
  );
}

/** Prints part of an element's name, attributes after it, or both. Without `before`, the name is complete. */
export function printElementName(value: unknown, { before, after = "" }: NameParts): string {
  if (value instanceof AttributeList && before !== "") return printAttributes(value, { before: " " });
  const text = nameText(value);
  const part = /^[^\t\n\f\r ]*/.exec(text)![0];
  const name = `${before ?? ""}${part}${part === text ? after : ""}`;
  const isAllowed = /^[a-z]/i.test(name) && NAME_PART.test(part) && !SPECIAL_ELEMENTS.has(name.toLowerCase());
  if (before === undefined ? part !== "" : !isAllowed) {
    throw unsafeValue(
      `${describe(text)} cannot be part of this element's name. Write the name out, or use contentTag(name). ` +
        "An attribute needs a space before it, and a < that starts no tag is written &lt;.",
    );
  }
  return part + printAttributes(part === "" ? value : text.slice(part.length), {});
}

/** `on && "checked"` gives `false`, which is no name. */
function nameText(value: unknown): string {
  return value === false ? "" : plainText(value);
}

/** A browser reads only the first `type`, so a printed one could make an inert script run. */
function isHarmless(element: string, name: string): boolean {
  const lower = name.toLowerCase();
  if (lower === "type") return element !== "script" && element !== "";
  // htmx only fetches its URLs, so none of them can run script.
  return attributeKind(element, lower) === "plain" || /^(?:data-)?hx-/.test(lower);
}
