import { Markup } from "../../output/markup.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { memoize } from "../../support/memoize.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { attributeText, dataText, refusePromise, tokensOf } from "../attribute-text.ts";
import { escapeHtml } from "../escape.ts";
import { attributeKind } from "./attribute-kind.ts";
import { checkAttributeName, escapeAttributeValue } from "./attribute-value.ts";
import { startsHarmlessly } from "./url.ts";

export { tokensOf };

/**
 * The attributes of an HTML element. `data`, `aria` and `hx` take objects, and `class` takes arrays and
 * objects of conditions.
 *
 * @example
 * { class: ["card", { active }], data: { userId: 5 }, disabled: true }
 */
export type HtmlAttributes = Readonly<Record<string, unknown>>;

/** HTML's boolean attributes, which are true when they are present. */
const BOOLEAN = new Set(
  (
    "allowfullscreen allowpaymentrequest async autofocus autoplay checked compact controls declare default " +
    "defaultchecked defaultmuted defaultselected defer disabled enabled formnovalidate hidden indeterminate " +
    "inert ismap itemscope loop multiple muted nohref nomodule noresize noshade novalidate nowrap open " +
    "pauseonexit playsinline readonly required reversed scoped seamless selected sortable truespeed " +
    "typemustmatch visible"
  ).split(" "),
);

/** The attributes whose object stands for several: `data: { id }` is `data-id`. */
type Prefix = "data" | "aria" | "hx";

/** The facts that depend only on an attribute's name. They are cached by name. */
interface Attribute {
  readonly name: string;
  readonly opening: string;
  /** All that a boolean attribute prints when it is true. Any other attribute has `undefined`. */
  readonly whenTrue: string | undefined;
  /** Whether its value is only text, on any element. */
  readonly isPlain: boolean;
  /** Whether its value is one URL. */
  readonly isUrl: boolean;
}

const parsedNames = {
  plain: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
  data: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
  aria: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
  hx: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
};

/** Every row has the same few classes. */
const classAttribute = memoize((names) => [' class="', escapeHtml(names), '"'].join(""));

const isOwn = Object.prototype.hasOwnProperty;

export function isPrefix(name: string): name is Prefix {
  return name === "data" || name === "aria" || name === "hx";
}

/** Prints attributes for a start tag, each with a space before it. `options` are the names that are not attributes. */
export function serializeHtmlAttributes(
  element: string,
  attributes: HtmlAttributes,
  options?: readonly string[],
): string {
  let text = "";
  // V8 reads the values of a for-in loop by position, and drops this test for own names where it can.
  for (const name in attributes) {
    if (!isOwn.call(attributes, name)) continue;
    const value = attributes[name];
    if (value === null || value === undefined || options?.includes(name)) continue;
    if (typeof value === "object" && isPrefix(name) && isPlainObject(value))
      text += printPrefixed(element, name, value);
    else
      text += serializeHtmlAttribute(
        name === "content" && isMetadata(attributes) ? "div" : element,
        name,
        value,
      );
  }
  return text;
}

/** One attribute with a space before it, or nothing if its value leaves it out. */
export function serializeHtmlAttribute(element: string, name: string, value: unknown): string {
  if (value === null || value === undefined) return "";
  if (name === "class" && typeof value === "string") return classAttribute(value);
  const attribute = parsedNames.plain.get(name) ?? parseName("plain", name);
  if (attribute.whenTrue === undefined)
    return printAttribute(
      element,
      attribute,
      typeof value === "string" || (typeof value === "number" && name !== "class")
        ? value
        : attributeText(element, name, value),
    );
  if (!refusePromise(value)) return "";
  return value === "until-found" ? printAttribute(element, attribute, value) : attribute.whenTrue;
}

/** Whether a value needs only `escapeHtml` to be the URL of a link or a form. */
export function isPlainUrl(url: unknown): url is string {
  return typeof url === "string" && startsHarmlessly(url);
}

/** Without `http-equiv`, the content of a meta element is as plain as any element's. */
function isMetadata(attributes: HtmlAttributes): boolean {
  return (
    !Object.keys(attributes).some((name) => name.toLowerCase() === "http-equiv") &&
    ("name" in attributes || "property" in attributes)
  );
}

function printAttribute(
  element: string,
  { name, opening, isPlain, isUrl }: Attribute,
  value: unknown,
): string {
  if (typeof value === "string") {
    if (isPlain || (isUrl && startsHarmlessly(value) && !isScript(element)))
      return `${opening + escapeHtml(value)}"`;
  } else if (isPlain && (typeof value === "number" || typeof value === "boolean"))
    return `${opening}${value}"`;
  return `${opening}${escapeAttributeValue(element, name, value)}"`;
}

function isScript(element: string): boolean {
  return element.length === 6 && element.toLowerCase() === "script";
}

function printPrefixed(element: string, prefix: Prefix, values: HtmlAttributes): string {
  const names = parsedNames[prefix];
  let text = "";
  for (const key of Object.keys(values)) {
    let value = values[key];
    if (value === null || value === undefined) continue;
    const attribute = names.get(key) ?? parseName(prefix, key);
    if (prefix === "hx" && key === "on" && isPlainObject(value)) {
      for (const [event, code] of Object.entries(value))
        text += serializeHtmlAttribute(element, `hx-on:${dasherize(event)}`, code);
      continue;
    }
    if (typeof value === "object" && !(value instanceof Markup || value instanceof Date)) {
      if (prefix === "hx") value = attributeText(element, attribute.name, value);
      else value = prefix === "aria" ? tokensOf(value).join(" ") : dataText(value);
      if (value === "") continue;
    }
    text += printAttribute(element, attribute, value);
  }
  return text;
}

function parseName(group: keyof typeof parsedNames, key: string): Attribute {
  const name = checkAttributeName(group === "plain" ? key : `${group}-${dasherize(key)}`);
  const lower = name.toLowerCase();
  const attribute = {
    name,
    // `join` makes one flat string, which is faster to print than a concatenation.
    opening: [" ", name, '="'].join(""),
    whenTrue: BOOLEAN.has(lower) ? [" ", name, '="', name, '"'].join("") : undefined,
    isPlain: attributeKind("", lower) === "plain",
    isUrl: attributeKind("a", lower) === "url",
  };
  return parsedNames[group].remember(key, attribute);
}

/** `user-id` for `userId` or `user_id`. */
export function dasherize(name: string): string {
  return name.replace(/_|(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase();
}
