import { Markup } from "../markup.ts";
import { isPlainObject } from "../plain-object.ts";
import { checkAttributeName, escapeAttributeValue } from "./attribute-value.ts";

/**
 * The attributes of an HTML element. `data` and `aria` take objects, and `class` takes arrays and
 * objects of conditions.
 *
 * @example
 * { class: ["card", { active }], data: { userId: 5 }, disabled: true }
 */
export type HtmlAttributes = Readonly<Record<string, unknown>>;

/** The attributes that are there or not. */
const BOOLEAN = new Set(
  (
    "allowfullscreen allowpaymentrequest async autofocus autoplay checked compact controls declare default " +
    "defaultchecked defaultmuted defaultselected defer disabled enabled formnovalidate hidden indeterminate " +
    "inert ismap itemscope loop multiple muted nohref nomodule noresize noshade novalidate nowrap open " +
    "pauseonexit playsinline readonly required reversed scoped seamless selected sortable truespeed " +
    "typemustmatch visible"
  ).split(" "),
);

/** The attributes as they stand in a tag, each with a space before it. */
export function serializeHtmlAttributes(element: string, attributes: HtmlAttributes): string {
  let text = "";
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    if (value === null || value === undefined) continue;
    if ((name === "data" || name === "aria") && isPlainObject(value)) text += prefixed(element, name, value);
    else if (BOOLEAN.has(name))
      text += value ? pair(element, name, value === "until-found" ? value : name) : "";
    else text += pair(element, name, name === "class" || Array.isArray(value) ? spaced(name, value) : value);
  }
  return text;
}

/** The names that strings, arrays and objects of conditions stand for. */
export function tokensOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(tokensOf);
  if (isPlainObject(value)) return Object.keys(value).filter((name) => value[name]);
  return value === null || value === undefined || value === false || value === "" ? [] : [value];
}

function pair(element: string, name: string, value: unknown): string {
  return ` ${checkAttributeName(name)}="${escapeAttributeValue(element, name, value)}"`;
}

function spaced(name: string, value: unknown): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  return (name === "class" ? tokensOf(value) : [value].flat(Infinity)).join(" ");
}

function prefixed(element: string, prefix: string, values: HtmlAttributes): string {
  let text = "";
  for (const key of Object.keys(values)) {
    let value = values[key];
    if (value === null || value === undefined) continue;
    if (typeof value === "object" && !(value instanceof Markup || value instanceof Date)) {
      value = prefix === "aria" ? tokensOf(value).join(" ") : JSON.stringify(value);
    }
    text += pair(element, `${prefix}-${key.replace(/_|(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase()}`, value);
  }
  return text;
}
