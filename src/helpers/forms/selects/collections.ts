import { describe } from "../../../errors/describe.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import { plainText } from "../../../escaping/html/trust.ts";
import { isPlainObject } from "../../../support/plain-object.ts";
import { NO_ATTRIBUTES } from "../../tags/arguments.ts";
import { readProperty } from "../../tags/records.ts";
import type { FieldName } from "../field-name.ts";
import { type Choice, itemsOf, optionGroup, optionTags, type Selection } from "./options.ts";

/**
 * The records that a select or a list of choices offers.
 *
 * @example
 * const authors: ChoiceCollection<Author> = new Set([ann, bo]);
 */
export type ChoiceCollection<Item> = Iterable<Item> | null | undefined;

/**
 * The name of one of an item's fields, or a function that takes something from it.
 *
 * @example
 * const text: Accessor<Author> = (author) => author.name;
 */
export type Accessor<Item, Value = unknown> = NoInfer<FieldName<Item>> | ((item: Item) => Value);

/**
 * The field or function that gives a group's items.
 *
 * @example
 * const items: GroupAccessor<Country, City> = (country) => country.cities;
 */
export type GroupAccessor<Group, Item> =
  NoInfer<FieldName<Group>> | ((group: Group) => ChoiceCollection<Item>);

export function choicesOfCollection(collection: unknown, value: unknown, text: unknown): Choice[] {
  const items = itemsOf(collection);
  const [valueOfItem, textOfItem] = [readerOf(value, items), readerOf(text, items)];
  return items.map((item) => {
    const [text, value] = [textOfItem(item), valueOfItem(item)];
    const attributes = Array.isArray(item) && isPlainObject(item.at(-1)) ? item.at(-1) : NO_ATTRIBUTES;
    return { text, value: plainText(value), isText: typeof value === "string", attributes, item };
  });
}

/** The HTML of groups, by the accessors of a group's items and label, and of an item's value and text. */
export function groupTagsOfCollection(
  groups: unknown,
  accessors: readonly unknown[],
  selection: Selection,
): string {
  const all = itemsOf(groups);
  const [members, label, value, text] = accessors;
  const [membersOf, labelOf] = [readerOf(members, all), readerOf(label, all)];
  const tags = all.map((group) =>
    optionGroup(
      { label: labelOf(group) },
      optionTags(choicesOfCollection(membersOf(group), value, text), selection),
    ),
  );
  return tags.join("");
}

/**
 * Makes the function that reads an item. A name that no item has is refused, as it would give empty
 * choices.
 */
function readerOf(accessor: unknown, items: readonly unknown[]): (item: unknown) => unknown {
  if (typeof accessor === "function") return (item) => accessor(item);
  const name = String(accessor);
  if (items.length === 0 || items.some((item) => name in Object(item)))
    return (item) => readProperty(item, name);
  const advice = didYouMean(name, Object.keys(Object(items[0]))) || " Name a field, or pass a function.";
  throw invalidArgument(`No item of this collection has a field ${describe(accessor)}.${advice}`);
}
