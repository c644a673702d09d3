import { isWritten } from "../../../escaping/html/trust.ts";
import type { Markup } from "../../../output/markup.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { isIterable } from "../../../support/guards.ts";
import { captured, type OptionalAttributes } from "../../tags/arguments.ts";
import type { Block } from "../../view.ts";
import { SCOPE } from "../builder-base.ts";
import type { FieldName } from "../field-name.ts";
import { InputBuilder } from "../input-builder.ts";
import {
  type PriorityZones,
  type TimeZoneSelectOptions,
  type WeekdayOptions,
  weekdayTags,
  zoneTags,
} from "./calendar-choices.ts";
import {
  type CheckBoxChoice,
  type ChoiceListArguments,
  choiceList,
  type RadioChoice,
} from "./choice-list.ts";
import {
  type Accessor,
  type ChoiceCollection,
  choicesOfCollection,
  type GroupAccessor,
  groupTagsOfCollection,
} from "./collections.ts";
import { dateFieldSelects } from "./date-field.ts";
import type { DateSelectOptions } from "./date-options.ts";
import { type Choices, choiceTags, groupTags, html, itemsOf, optionTags } from "./options.ts";
import { type SelectOptions, selectField } from "./select.ts";

/**
 * What follows the field in `f.select`: choices, options, attributes and a block.
 *
 * @example
 * const rest: SelectArguments = [["draft", "published"], { includeBlank: true }];
 */
export type SelectArguments =
  | [block?: Block<[]>]
  | [choices: Choices, block?: Block<[]>]
  | [choices: Choices, options: SelectOptions | null, block?: Block<[]>]
  | [choices: Choices, options: SelectOptions | null, attributes: OptionalAttributes, block?: Block<[]>];

/** The part of a form builder that offers choices. */
export class ChoiceBuilder<Model> extends InputBuilder<Model> {
  /**
   * A select, with the field's value selected. A choice is a value or `[text, value]`, and choices may be in
   * groups. A block can write the options instead.
   *
   * @example
   * <%= f.select("state", [["Draft", "draft"], ["Live", "live"]], { includeBlank: true }) %>
   */
  select(field: FieldName<Model>, ...rest: SelectArguments): Rendered {
    const block = typeof rest.at(-1) === "function" ? rest.pop() : undefined;
    const [choices, options, attributes] = rest as [Choices?, SelectOptions?, OptionalAttributes?];
    return selectField(this[SCOPE], field, options, attributes, (selection) => {
      if (block) return captured(this.view, block);
      if (isWritten(choices)) return choices;
      const items = itemsOf(choices);
      const isGrouped = Array.isArray(items[0]) && isIterable(items[0][1]);
      return html(isGrouped ? groupTags(items, selection) : choiceTags(items, selection));
    });
  }

  /**
   * A select with an option for each record. The two arguments after the records give an option's value and
   * its text, as field names or functions.
   *
   * @example
   * <%= f.collectionSelect("authorId", authors, "id", "name") %>
   */
  collectionSelect<Item>(
    field: FieldName<Model>,
    collection: ChoiceCollection<Item>,
    value: Accessor<Item>,
    text: Accessor<Item>,
    options?: SelectOptions | null,
    attributes?: OptionalAttributes,
  ): Rendered {
    return selectField(this[SCOPE], field, options, attributes, (selection) =>
      html(optionTags(choicesOfCollection(collection, value, text), selection)),
    );
  }

  /**
   * A select with options in groups. After the groups come the field that holds a group's records, the
   * group's label, and each record's value and text.
   *
   * @example
   * <%= f.groupedCollectionSelect("cityId", countries, "cities", "name", "id", "name") %>
   */
  groupedCollectionSelect<Group, Item = unknown>(
    field: FieldName<Model>,
    groups: ChoiceCollection<Group>,
    items: GroupAccessor<Group, Item>,
    label: Accessor<Group>,
    value: Accessor<Item>,
    text: Accessor<Item>,
    options?: SelectOptions | null,
    attributes?: OptionalAttributes,
  ): Rendered {
    return selectField(this[SCOPE], field, options, attributes, (selection) =>
      html(groupTagsOfCollection(groups, [items, label, value, text], selection)),
    );
  }

  /**
   * A radio button and a label for each record. A block lays out each pair.
   *
   * @example
   * <%= f.collectionRadioButtons("authorId", authors, "id", "name") %>
   */
  collectionRadioButtons<Item>(
    field: FieldName<Model>,
    collection: ChoiceCollection<Item>,
    value: Accessor<Item>,
    text: Accessor<Item>,
    ...rest: ChoiceListArguments<RadioChoice<Item>>
  ): Rendered {
    return choiceList(this[SCOPE], "radio", field, choicesOfCollection(collection, value, text), rest);
  }

  /**
   * A check box and a label for each record. A block lays out each pair.
   *
   * @example
   * <%= f.collectionCheckBoxes("tagIds", tags, "id", "name") %>
   */
  collectionCheckBoxes<Item>(
    field: FieldName<Model>,
    collection: ChoiceCollection<Item>,
    value: Accessor<Item>,
    text: Accessor<Item>,
    ...rest: ChoiceListArguments<CheckBoxChoice<Item>>
  ): Rendered {
    return choiceList(this[SCOPE], "checkbox", field, choicesOfCollection(collection, value, text), rest);
  }

  /**
   * A check box and a label for each record. A block lays out each pair.
   *
   * @example
   * <%= f.collectionCheckboxes("tagIds", tags, "id", "name") %>
   */
  collectionCheckboxes<Item>(
    field: FieldName<Model>,
    collection: ChoiceCollection<Item>,
    value: Accessor<Item>,
    text: Accessor<Item>,
    ...rest: ChoiceListArguments<CheckBoxChoice<Item>>
  ): Rendered {
    return this.collectionCheckBoxes(field, collection, value, text, ...rest);
  }

  /**
   * A select of time zones, by their IANA names. The zones that you list come first.
   *
   * @example
   * <%= f.timeZoneSelect("timeZone", ["Europe/London", "Europe/Paris"]) %>
   */
  timeZoneSelect(
    field: FieldName<Model>,
    priority?: PriorityZones,
    options?: TimeZoneSelectOptions | null,
    attributes?: OptionalAttributes,
  ): Rendered {
    const { default: fallback, zones, ...rest } = options ?? {};
    const scope = this[SCOPE];
    const selected = scope.sent(field) ?? rest.selected ?? scope.value(field) ?? fallback;
    return selectField(scope, field, { ...rest, selected }, attributes, (selection) =>
      html(zoneTags(selection, selected, priority, zones)),
    );
  }

  /**
   * A select for a day of the week.
   *
   * @example
   * <%= f.weekdaySelect("closedOn") %>
   */
  weekdaySelect(
    field: FieldName<Model>,
    options?: (WeekdayOptions & SelectOptions) | null,
    attributes?: OptionalAttributes,
  ): Rendered {
    const { indexAsValue, dayFormat, beginningOfWeek, ...rest } = options ?? {};
    return selectField(this[SCOPE], field, rest, attributes, (selection) =>
      html(weekdayTags(this.view, selection, { indexAsValue, dayFormat, beginningOfWeek })),
    );
  }

  /**
   * Selects for a year, a month and a day, named `field(1i)` to `field(3i)`.
   *
   * @example
   * <%= f.dateSelect("bornOn", { startYear: 1920 }) %>
   */
  dateSelect(
    field: FieldName<Model>,
    options?: DateSelectOptions | null,
    attributes?: OptionalAttributes,
  ): Markup {
    return dateFieldSelects(this[SCOPE], "date", field, options, attributes);
  }

  /**
   * Selects for an hour and a minute, named `field(4i)` and `field(5i)`, with the date in hidden fields.
   *
   * @example
   * <%= f.timeSelect("startsAt", { minuteStep: 15 }) %>
   */
  timeSelect(
    field: FieldName<Model>,
    options?: DateSelectOptions | null,
    attributes?: OptionalAttributes,
  ): Markup {
    return dateFieldSelects(this[SCOPE], "time", field, options, attributes);
  }

  /**
   * The selects of `dateSelect` and `timeSelect` together.
   *
   * @example
   * <%= f.datetimeSelect("publishAt") %>
   */
  datetimeSelect(
    field: FieldName<Model>,
    options?: DateSelectOptions | null,
    attributes?: OptionalAttributes,
  ): Markup {
    return dateFieldSelects(this[SCOPE], "datetime", field, options, attributes);
  }
}
