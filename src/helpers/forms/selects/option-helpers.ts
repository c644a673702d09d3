import { checkOptions } from "../../../errors/check-options.ts";
import type { HtmlAttributes } from "../../../escaping/html/attributes.ts";
import { isWritten } from "../../../escaping/html/trust.ts";
import type { Markup } from "../../../output/markup.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { isIterable, isThenable } from "../../../support/guards.ts";
import { isPlainObject } from "../../../support/plain-object.ts";
import { overlay } from "../../tags/arguments.ts";
import { contentElement } from "../../tags/element.ts";
import type { View } from "../../view.ts";
import { idOfName } from "../field-tags.ts";
import { formAttributes } from "../rails-options.ts";
import {
  type Accessor,
  type ChoiceCollection,
  choicesOfCollection,
  type GroupAccessor,
  groupTagsOfCollection,
} from "./collections.ts";
import {
  type Choices,
  choiceTags,
  groupTags,
  html,
  itemsOf,
  optionGroup,
  optionTag,
  optionTags,
  promptText,
  selectionOf,
} from "./options.ts";

/**
 * The options of `selectTag`. Any other is an attribute of the select.
 *
 * @example
 * const options: SelectTagOptions = { prompt: "Choose", required: true };
 */
export interface SelectTagOptions extends HtmlAttributes {
  /** A first option without a value: `true` for an empty one, or its text. */
  readonly includeBlank?: unknown;
  /** The text of a first option that asks for a choice. */
  readonly prompt?: unknown;
}

/**
 * A `<select>` without a model, around the result of `optionsForSelect`. It also takes a plain list of
 * choices, and then selects none.
 *
 * @example
 * <%= selectTag("size", optionsForSelect(["S", "M", "L"], size), { includeBlank: true }) %>
 */
export function selectTag(
  this: View,
  name: string,
  options?: unknown,
  attributes?: SelectTagOptions | null,
): Rendered {
  const { includeBlank, prompt, ...given } = formAttributes(attributes, "selectTag", [
    "includeBlank",
    "prompt",
  ]);
  const id = idOfName(name);
  const own = { name: given.multiple && !name.endsWith("[]") ? `${name}[]` : name, id };
  const first =
    (prompt ? optionTag(promptText(this, prompt), { value: "" }) : "") + blankOption(includeBlank);
  const content = isIterable(options) || isPlainObject(options) ? optionsOf(itemsOf(options)) : options;
  return contentElement("select", first === "" ? content : [html(first), content], overlay(own, given));
}

/**
 * Writes `<option>` elements for `selectTag`. A choice is a value or `[text, value]`. `selected` is a value,
 * an array of them, or `{ selected, disabled }`.
 *
 * @example
 * optionsForSelect([["Small", "s"], ["Large", "l"]], "l");
 */
export function optionsForSelect(choices: Choices, selected?: unknown): Markup {
  return html(choiceTags(choices, selectionOf(selected)));
}

/**
 * Writes an `<optgroup>` of options for each `[label, choices]` group. With a `divider` as the label of them
 * all, a group is only a list of choices.
 *
 * @example
 * groupedOptionsForSelect({ Europe: ["France", "Spain"], Asia: ["Japan"] }, "Japan");
 */
export function groupedOptionsForSelect(
  this: View,
  groups: Choices,
  selected?: unknown,
  options: { prompt?: unknown; divider?: string } = {},
): Markup {
  checkOptions(options, ["prompt", "divider"], "groupedOptionsForSelect");
  const { prompt, divider } = options;
  const selection = selectionOf(selected);
  const tags = divider
    ? itemsOf(groups)
        .map((choices) => optionGroup({ label: divider }, choiceTags(choices, selection)))
        .join("")
    : groupTags(groups, selection);
  return html((prompt ? optionTag(promptText(this, prompt), { value: "" }) : "") + tags);
}

/**
 * Writes an `<option>` for each record, from the fields that hold its value and its text. `selected` is a
 * value, or a function that tests a record.
 *
 * @example
 * optionsFromCollectionForSelect(authors, "id", "name", post.authorId);
 */
export function optionsFromCollectionForSelect<Item>(
  collection: ChoiceCollection<Item>,
  value: Accessor<Item>,
  text: Accessor<Item>,
  selected?: unknown,
): Markup {
  return html(optionTags(choicesOfCollection(collection, value, text), selectionOf(selected)));
}

/**
 * Writes an `<optgroup>` for each record. The arguments name the field that holds its items, its label, and
 * each item's value and text.
 *
 * @example
 * optionGroupsFromCollectionForSelect(countries, "cities", "name", "id", "name", user.cityId);
 */
export function optionGroupsFromCollectionForSelect<Group, Item = unknown>(
  groups: ChoiceCollection<Group>,
  items: GroupAccessor<Group, Item>,
  label: Accessor<Group>,
  value: Accessor<Item>,
  text: Accessor<Item>,
  selected?: unknown,
): Markup {
  return html(groupTagsOfCollection(groups, [items, label, value, text], selectionOf(selected)));
}

function optionsOf(items: unknown[]): unknown {
  return items.every((item) => isWritten(item) || isThenable(item)) ? items : optionsForSelect(items);
}

/** HTML requires a `label` attribute on an option that has no text. */
function blankOption(text: unknown): string {
  if (text === true) return optionTag("", { value: "", label: " " });
  return text === undefined || text === null || text === false ? "" : optionTag(text, { value: "" });
}
