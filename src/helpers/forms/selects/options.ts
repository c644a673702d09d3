import { describe } from "../../../errors/describe.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import { escapeHtml } from "../../../escaping/escape.ts";
import { type HtmlAttributes, serializeHtmlAttributes } from "../../../escaping/html/attributes.ts";
import { isWritten, plainText } from "../../../escaping/html/trust.ts";
import { Markup } from "../../../output/markup.ts";
import { isIterable } from "../../../support/guards.ts";
import { isPlainObject } from "../../../support/plain-object.ts";
import { NO_ATTRIBUTES, overlay } from "../../tags/arguments.ts";
import type { View } from "../../view.ts";
import { translated } from "../wording.ts";
import { hasTrailingZero, isSameNumber, spellingsOf } from "./same-value.ts";

/**
 * The choices of a select: values, or `[text, value, attributes?]` arrays, or a Map or an object
 * from text to value.
 *
 * @example
 * const sizes: Choices = [["Small", "s"], ["Large", "l", { disabled: true }]];
 */
export type Choices = Iterable<unknown> | Readonly<Record<string, unknown>> | Markup | null | undefined;

export interface Choice {
  readonly text: unknown;
  readonly value: string;
  /** Whether the value was given as a string. */
  readonly isText: boolean;
  readonly attributes: HtmlAttributes;
  /** The item that the choice was made from, which is passed to a function that tests choices. */
  readonly item: unknown;
}

/** Which choices are selected or disabled. */
export interface Selection {
  isSelected(choice: Choice): boolean;
  isDisabled(choice: Choice): boolean;
}

/**
 * Reads a selection: a value, an array of values, a predicate, or `{ selected, disabled }` with any of
 * those.
 */
export function selectionOf(given: unknown): Selection {
  const isBoth = isPlainObject(given) && ("selected" in given || "disabled" in given);
  return {
    isSelected: testOf(isBoth ? given.selected : given),
    isDisabled: testOf(isBoth ? given.disabled : undefined),
  };
}

function testOf(wanted: unknown): (choice: Choice) => boolean {
  if (wanted === undefined || wanted === null) return () => false;
  if (typeof wanted === "function") return ({ item }) => Boolean(wanted(item));
  if (typeof wanted === "string" && !hasTrailingZero(wanted)) return ({ value }) => value === wanted;
  const all = isIterable(wanted) ? [...wanted] : [wanted];
  const texts = all.flatMap(spellingsOf);
  const values = new Set(texts);
  const hasDecimal = texts.some(hasTrailingZero);
  return ({ value, isText }) =>
    values.has(value) ||
    ((hasDecimal || hasTrailingZero(value)) && all.some((one) => isSameNumber(one, value, isText)));
}

export function itemsOf(choices: unknown): unknown[] {
  if (choices === undefined || choices === null) return [];
  if (Array.isArray(choices)) return choices;
  if (isIterable(choices)) return [...choices];
  if (isPlainObject(choices)) return Object.entries(choices);
  throw invalidArgument(`The choices must be an array, a Map or an object, but are ${describe(choices)}.`);
}

function choiceOf(item: unknown): Choice {
  if (isPlainObject(item)) {
    throw invalidArgument(
      `${describe(item)} cannot be a choice. Write [text, value], or name the fields of records with ` +
        "collectionSelect or optionsFromCollectionForSelect.",
    );
  }
  if (!Array.isArray(item))
    return {
      text: item,
      value: plainText(item),
      isText: typeof item === "string",
      attributes: NO_ATTRIBUTES,
      item,
    };
  const hasAttributes = item.length > 1 && isPlainObject(item.at(-1));
  const value = item.at(hasAttributes ? -2 : -1);
  const attributes = hasAttributes ? item.at(-1) : NO_ATTRIBUTES;
  return { text: item[0], value: plainText(value), isText: typeof value === "string", attributes, item };
}

/** The HTML of some options. */
export function optionTags(choices: readonly Choice[], selection: Selection): string {
  let html = "";
  for (const choice of choices) {
    const { text, value, attributes } = choice;
    const selected = selection.isSelected(choice);
    const disabled = selection.isDisabled(choice);
    if (html !== "") html += "\n";
    if (disabled || attributes !== NO_ATTRIBUTES) {
      html += optionTag(text, overlay({ value, selected, disabled }, attributes));
      continue;
    }
    const escaped = escapeHtml(value);
    html += `<option value="${escaped}${selected ? '" selected="selected">' : '">'}`;
    html += `${text === value ? escaped : optionText(text)}</option>`;
  }
  return html;
}

export function optionTag(text: unknown, attributes: HtmlAttributes): string {
  return `<option${serializeHtmlAttributes("option", attributes)}>${optionText(text)}</option>`;
}

function optionText(text: unknown): string {
  return isWritten(text) ? text.text : escapeHtml(plainText(text));
}

export function optionGroup(attributes: HtmlAttributes, options: string): string {
  return `<optgroup${serializeHtmlAttributes("optgroup", attributes)}>${options}</optgroup>`;
}

/** The HTML of choices, which may be markup already. */
export function choiceTags(choices: unknown, selection: Selection): string {
  return isWritten(choices) ? choices.text : optionTags(itemsOf(choices).map(choiceOf), selection);
}

/** The HTML of `[label, choices, attributes?]` groups. */
export function groupTags(groups: unknown, selection: Selection): string {
  const tags = itemsOf(groups).map((group) => {
    if (!Array.isArray(group)) {
      throw invalidArgument(`A group of choices must be [label, choices], but is ${describe(group)}.`);
    }
    const [label, choices, attributes = NO_ATTRIBUTES] = group;
    return optionGroup(overlay({ label }, attributes), choiceTags(choices, selection));
  });
  return tags.join("");
}

export function promptText(view: View, prompt: unknown): unknown {
  return prompt === true ? (translated(view, ["helpers.select.prompt"]) ?? "Please select") : prompt;
}

export const html = (text: string): Markup => new Markup(text, "html");
