import { checkString } from "../../errors/check-options.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { isBlank } from "../../output/blankness.ts";
import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { captured, type OptionalAttributes, overlay, trailing } from "../tags/arguments.ts";
import { contentElement, voidElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { textAreaElement } from "./inputs.ts";
import { formAttributes } from "./rails-options.ts";
import { shownValue } from "./sent-values.ts";
import { wordsOf } from "./wording.ts";

/** `post_title` for `post[title]`. */
export function idOfName(name: string): string {
  return idPart(checkString(name, "The name of a field"));
}

function idPart(text: string): string {
  return /^[\w-]*$/.test(text) ? text : text.replaceAll("]", "").replace(/[^-\w:.]/gu, "_");
}

/**
 * A label for the field with this name. By default its text is that name in words.
 *
 * @example
 * <%= labelTag("q", "Search for") %>
 */
export function labelTag(
  this: View,
  name: string | null,
  attributes: OptionalAttributes,
  block: Block<[]>,
): Rendered;
export function labelTag(
  this: View,
  name: string | null | Block<[]>,
  text?: unknown,
  attributes?: OptionalAttributes,
): Rendered;
export function labelTag(
  this: View,
  name: unknown,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): Rendered {
  if (typeof name === "function") return contentElement("label", captured(this, name), {});
  const { content, attributes, block } = trailing("labelTag", first, second, third);
  const text = block ? captured(this, block) : (content ?? wordsOf(plainText(name)));
  return contentElement(
    "label",
    text,
    overlay({ for: idPart(plainText(name)) || undefined }, formAttributes(attributes, "labelTag")),
  );
}

/**
 * A file input. Its form needs `multipart: true`.
 *
 * @example
 * <%= fileFieldTag("photo", { accept: "image/*" }) %>
 */
export function fileFieldTag(name: string, attributes?: OptionalAttributes): Markup {
  return voidElement(
    "input",
    overlay({ type: "file", name, id: idOfName(name) }, formAttributes(attributes, "fileFieldTag")),
  );
}

/**
 * A textarea. A `size` such as `40x5` sets its columns and rows.
 *
 * @example
 * <%= textAreaTag("body", draft, { size: "40x5" }) %>
 */
export function textAreaTag(
  this: unknown,
  name: string,
  content?: unknown,
  attributes?: OptionalAttributes,
): Rendered {
  return textAreaElement(
    shownValue(this as View | undefined, name, content),
    overlay({ name, id: idOfName(name) }, formAttributes(attributes, "textAreaTag")),
  );
}

/**
 * A check box, which sends nothing unless it is checked.
 *
 * @example
 * <%= checkBoxTag("agree", "yes", agreed) %>
 */
export function checkBoxTag(
  name: string,
  value: unknown = "1",
  checked?: unknown,
  attributes?: OptionalAttributes,
): Markup {
  return choiceTag({ type: "checkbox", name, id: idOfName(name), value }, checked, attributes);
}

/**
 * A radio button.
 *
 * @example
 * <%= radioButtonTag("size", "large", size === "large") %>
 */
export function radioButtonTag(
  name: string,
  value: unknown,
  checked?: unknown,
  attributes?: OptionalAttributes,
): Markup {
  return choiceTag(
    { type: "radio", name, id: `${idOfName(name)}_${idPart(plainText(value))}`, value },
    checked,
    attributes,
  );
}

/**
 * A fieldset, with a legend if one is given.
 *
 * @example
 * <%= fieldSetTag("Address", () => { %><%= textFieldTag("city") %><% }) %>
 */
export function fieldSetTag(
  this: View,
  legend: unknown,
  attributes?: OptionalAttributes,
  block?: Block<[]>,
): Rendered;
export function fieldSetTag(this: View, legend: unknown, block: Block<[]>): Rendered;
export function fieldSetTag(this: View, first: unknown, second?: unknown, third?: unknown): Rendered {
  const { content, attributes, block } = trailing("fieldSetTag", first, second, third);
  const legend = isBlank(content) ? undefined : contentElement("legend", content, {});
  return contentElement("fieldset", [legend, block && captured(this, block)], attributes);
}

/** Attributes that can neither run code nor change what a form sends. */
const HARMLESS = new Set(["checked", "disabled", "required", "autofocus", "id", "class", "title"]);

/** Whether the third argument is `{ checked: true }` and the like. A form or a query cannot send a boolean. */
function isCheckedOption(value: unknown): boolean {
  return (
    isPlainObject(value) &&
    typeof value.checked === "boolean" &&
    Object.keys(value).every((name) => HARMLESS.has(name))
  );
}

function choiceTag(own: Record<string, unknown>, checked: unknown, attributes: unknown): Markup {
  if (attributes === undefined && isCheckedOption(checked)) return choiceTag(own, undefined, checked);
  // The value of `checked` often comes from a request, so any other object here must never be taken for attributes.
  if (isPlainObject(checked) || isPlainObject(own.value)) {
    throw invalidArgument(
      `The attributes of a ${own.type} come fourth. Write (name, value, checked, { … }).`,
    );
  }
  own.checked = checked;
  return voidElement("input", overlay(own, formAttributes(attributes, "a field")));
}
