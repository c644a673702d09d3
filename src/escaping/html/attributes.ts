import { invalidArgument } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { isThenable } from "../../support/guards.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { escapeHtml } from "../escape.ts";
import { attributeKind } from "./attribute-kind.ts";
import { checkAttributeName, escapeAttributeValue } from "./attribute-value.ts";
import { plainText } from "./trust.ts";

/**
 * The attributes of an HTML element. `data` and `aria` take objects, and `class` takes arrays and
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

/** The facts that depend only on an attribute's name. They are cached by name. */
interface Attribute {
  readonly name: string;
  readonly opening: string;
  readonly isBoolean: boolean;
  /** Whether its value is only text, on any element. */
  readonly isPlain: boolean;
}

const parsedNames = {
  plain: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
  data: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
  aria: new BoundedMap<Attribute>({ maxKeyLength: 100 }),
};

/** Prints attributes for a start tag, each with a space before it. */
export function serializeHtmlAttributes(element: string, attributes: HtmlAttributes): string {
  let text = "";
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    if (value === null || value === undefined) continue;
    if ((name === "data" || name === "aria") && isPlainObject(value))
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
  const attribute = parsedNames.plain.get(name) ?? parseName("plain", name);
  if (!attribute.isBoolean)
    return printAttribute(element, attribute, typeof value === "string" ? value : joinTokens(name, value));
  return refusePromise(value)
    ? printAttribute(element, attribute, value === "until-found" ? value : name)
    : "";
}

/** The tokens, such as class names, in a string, an array or an object of conditions. */
export function tokensOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(tokensOf);
  if (isPlainObject(value)) return Object.keys(value).filter((name) => refusePromise(value[name]));
  // `count && "full"` gives 0, which is no more a name than false is.
  const token = value ? plainText(value) : "";
  return token === "" ? [] : [token];
}

/** Without `http-equiv`, the content of a meta element is as plain as any element's. */
function isMetadata(attributes: HtmlAttributes): boolean {
  return (
    !Object.keys(attributes).some((name) => name.toLowerCase() === "http-equiv") &&
    ("name" in attributes || "property" in attributes)
  );
}

function printAttribute(element: string, { name, opening, isPlain }: Attribute, value: unknown): string {
  if (isPlain && typeof value === "string") return `${opening}${escapeHtml(value)}"`;
  if (isPlain && typeof value === "number") return `${opening}${value}"`;
  return `${opening}${escapeAttributeValue(element, name, value)}"`;
}

function joinTokens(name: string, value: unknown): unknown {
  if (name === "class" && !(value instanceof Markup)) return tokensOf(value).join(" ");
  if (Array.isArray(value)) return value.flat(Infinity).map(plainText).join(" ");
  if (name !== "style" || !isPlainObject(value)) return value;
  throw invalidArgument('The style attribute takes text, not an object. Write style: "color: red".');
}

function printPrefixed(element: string, prefix: "data" | "aria", values: HtmlAttributes): string {
  let text = "";
  for (const key of Object.keys(values)) {
    let value = values[key];
    if (value === null || value === undefined) continue;
    if (typeof value === "object" && !(value instanceof Markup || value instanceof Date)) {
      value = prefix === "aria" ? tokensOf(value).join(" ") : JSON.stringify(value, toJson);
      if (value === "") continue;
    }
    text += printAttribute(element, parsedNames[prefix].get(key) ?? parseName(prefix, key), value);
  }
  return text;
}

function toJson(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : refusePromise(value);
}

/** A promise would count as true, or as an empty object, whatever it holds. */
function refusePromise(value: unknown): unknown {
  if (!isThenable(value)) return value;
  throw invalidArgument("The value of this attribute is not ready yet, and it is needed now. Await it.");
}

function parseName(group: keyof typeof parsedNames, key: string): Attribute {
  const name = checkAttributeName(group === "plain" ? key : `${group}-${dasherize(key)}`);
  const lower = name.toLowerCase();
  const attribute = {
    name,
    opening: ` ${name}="`,
    isBoolean: BOOLEAN.has(lower),
    isPlain: attributeKind("", lower) === "plain",
  };
  return parsedNames[group].remember(key, attribute);
}

/** `user-id` for `userId` or `user_id`. */
export function dasherize(name: string): string {
  return name.replace(/_|(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase();
}
