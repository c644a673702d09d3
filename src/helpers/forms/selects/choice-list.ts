import { checkOptions } from "../../../errors/check-options.ts";
import { HTML } from "../../../escaping/escaper.ts";
import { join } from "../../../escaping/output.ts";
import type { Markup } from "../../../output/markup.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { captured, type OptionalAttributes, overlay, trailing } from "../../tags/arguments.ts";
import { contentElement, voidElement } from "../../tags/element.ts";
import type { Block } from "../../view.ts";
import type { FormScope } from "../form-scope.ts";
import { fieldOptions } from "../rails-options.ts";
import { hiddenInput } from "../submission.ts";
import { type Choice, html, selectionOf } from "./options.ts";

/**
 * The options of a list of radio buttons or check boxes.
 *
 * @example
 * const options: ChoiceListOptions = { checked: [1, 2] };
 */
export interface ChoiceListOptions {
  /** The values to check, or a function that tests an item. By default, the field's. */
  readonly checked?: unknown;
  /** The values that cannot be chosen, or a function that tests an item. */
  readonly disabled?: unknown;
  /** With `false`, nothing is sent when nothing is checked. */
  readonly includeHidden?: boolean | undefined;
}

/**
 * What the block of such a list gets for each item.
 *
 * @example
 * const nameOf = (choice: ListedChoice<Author>) => choice.object.name;
 */
export interface ListedChoice<Item> {
  readonly object: Item;
  readonly text: unknown;
  readonly value: string;
  label(attributes?: OptionalAttributes | Block<[]>, block?: Block<[]>): Rendered;
}

/**
 * What the block of a list of radio buttons gets for each item.
 *
 * @example
 * const button = (choice: RadioChoice<Author>) => choice.radioButton({ class: "large" });
 */
export type RadioChoice<Item> = ListedChoice<Item> & {
  readonly radioButton: (attributes?: OptionalAttributes) => Markup;
};
/**
 * What the block of a list of check boxes gets for each item.
 *
 * @example
 * const box = (choice: CheckBoxChoice<Tag>) => choice.checkBox({ class: "large" });
 */
export type CheckBoxChoice<Item> = ListedChoice<Item> & {
  readonly checkBox: (attributes?: OptionalAttributes) => Markup;
  readonly checkbox: (attributes?: OptionalAttributes) => Markup;
};

/**
 * The last arguments of a list of radio buttons or check boxes: options, attributes and a block.
 *
 * @example
 * const rest: ChoiceListArguments<RadioChoice<Author>> = [(choice) => choice.radioButton()];
 */
export type ChoiceListArguments<Choice> =
  | [block?: Block<[Choice]>]
  | [options: ChoiceListOptions | null, block?: Block<[Choice]>]
  | [options: ChoiceListOptions | null, attributes: OptionalAttributes, block?: Block<[Choice]>];

/** A control and a label for each choice, after a hidden field that is sent when none is checked. */
export function choiceList(
  outer: FormScope,
  type: "radio" | "checkbox",
  field: string,
  choices: readonly Choice[],
  rest: unknown[],
): Rendered {
  const { view } = outer.form;
  const block = typeof rest.at(-1) === "function" ? rest.pop() : undefined;
  const options = (rest[0] ?? {}) as ChoiceListOptions;
  checkOptions(
    options,
    ["checked", "disabled", "includeHidden"],
    "A list of choices, whose attributes come after its options,",
  );
  const [scope, shared] = fieldOptions(outer, rest[1], "the attributes of a list of choices");
  const isCleared = options.includeHidden === false && !shared.disabled && scope.wasCleared(field);
  const selected =
    scope.sent(field) ??
    (isCleared ? [] : options.checked === undefined ? scope.value(field) : options.checked);
  const { isSelected, isDisabled } = selectionOf({ selected, disabled: options.disabled });
  const name = shared.name ?? scope.name(field) + (type === "checkbox" ? "[]" : "");

  const entries = choices.map((choice) => {
    const { item: object, text, value } = choice;
    const id = choice.attributes.id ?? scope.choiceId(field, value);
    const control = (attributes?: OptionalAttributes): Markup => {
      const own = { type, name, id, value, checked: isSelected(choice), disabled: isDisabled(choice) };
      return voidElement(
        "input",
        scope.control(field, own, { ...shared, ...choice.attributes, ...attributes }),
      );
    };
    if (block === undefined) return [control(), contentElement("label", text, { for: id })];
    const label: ListedChoice<unknown>["label"] = (first, second) => {
      const { attributes, block } = trailing("label", first, second, undefined);
      return contentElement("label", block ? captured(view, block) : text, overlay({ for: id }, attributes));
    };
    return captured(view, block, {
      object,
      text,
      value,
      label,
      ...(type === "radio" ? { radioButton: control } : { checkBox: control, checkbox: control }),
    });
  });
  const hidden = options.includeHidden === false ? undefined : html(hiddenInput(name, "", shared));
  return join([hidden, entries], HTML, "html");
}
