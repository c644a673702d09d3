import {
  type HtmlAttributes,
  serializeHtmlAttribute,
  serializeHtmlAttributes,
} from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { entryOf } from "../../support/entry-of.ts";
import { isIterable } from "../../support/guards.ts";
import { keyText } from "../../urls/to-param.ts";
import { contentElement, enclose, voidElement } from "../tags/element.ts";
import { offsetField, spellDates } from "./date-values.ts";
import type { FormScope } from "./form-scope.ts";
import { FIELD_OPTIONS, fieldOptions, onlyAdds, optionsOfInput, spellRange } from "./rails-options.ts";
import { selects } from "./selects/same-value.ts";
import { hiddenInput } from "./submission.ts";
import { labelText } from "./wording.ts";

/**
 * The attributes of a date or time input. `value`, `min` and `max` may be dates.
 *
 * @example
 * const attributes: DateFieldAttributes = { includeSeconds: false, required: true };
 */
export interface DateFieldAttributes extends HtmlAttributes {
  /** With `false`, a time ends at its minutes. */
  readonly includeSeconds?: boolean | undefined;
}

/**
 * The attributes of a check box.
 *
 * @example
 * const attributes: CheckBoxAttributes = { includeHidden: false };
 */
export interface CheckBoxAttributes extends HtmlAttributes {
  /** With `false`, nothing is sent for a box that is not checked. */
  readonly includeHidden?: boolean | undefined;
}

const WITH_HIDDEN = [...FIELD_OPTIONS, "includeHidden"];
const optionsByType = new Map<string, readonly string[]>([["file", WITH_HIDDEN]]);

/** How each input starts whose value is the model's, as it is. */
const PLAIN_INPUTS = new Map(
  ["text", "email", "search", "url", "tel", "number", "range"].map((type) => [type, `<input type="${type}"`]),
);

/** Most controls add the caller's attributes to their own. They are written at once, without merging the two. */
export function input(scope: FormScope, type: string, field: string, given: unknown): Markup {
  const start = PLAIN_INPUTS.get(type);
  if (start === undefined || !onlyAdds(given) || !scope.isPlain(field))
    return mergedInput(scope, type, field, given);
  const value = serializeHtmlAttribute("input", "value", scope.value(field));
  return new Markup(`${start}${scope.nameAndId(field)}${value}${added("input", given)} />`, "html");
}

/** The HTML of attributes that passed `onlyAdds`. */
export function added(element: string, given: HtmlAttributes | undefined): string {
  return given === undefined ? "" : serializeHtmlAttributes(element, given);
}

function mergedInput(outer: FormScope, type: string, field: string, given: unknown): Markup {
  const taken = entryOf(optionsByType, type, () => [...FIELD_OPTIONS, ...optionsOfInput(type)]);
  const [scope, options] = fieldOptions(outer, given, "a field", taken);
  const value = type === "password" || type === "file" ? undefined : scope.value(field);
  const attributes = scope.control(field, { type, name: undefined, id: undefined, value }, options);
  if (attributes.maxlength !== undefined && attributes.size === undefined)
    attributes.size = attributes.maxlength;
  if (attributes.placeholder === true) attributes.placeholder = labelText(scope, field, "placeholder");
  if (type === "file") return fileInput(scope, attributes);
  if (type === "hidden") return hiddenField(scope, field, attributes);
  if (type === "datetime-local") {
    const offset = options.name ? "" : offsetField(scope, field, attributes.value, attributes);
    spellDates(scope.form.view, attributes, type);
    return new Markup(voidElement("input", attributes).text + offset, "html");
  }
  if (type === "number" || type === "range") spellRange(attributes);
  else if (type === "color" && attributes.value === value) attributes.value = colorOf(value);
  else spellDates(scope.form.view, attributes, type);
  return voidElement("input", attributes);
}

/** A list gets an input for each item, since one value could not be taken apart again. */
function hiddenField(scope: FormScope, field: string, attributes: Record<string, unknown>): Markup {
  if (attributes.autocomplete === undefined) attributes.autocomplete = "off";
  if (attributes.value instanceof Uint8Array) attributes.value = keyText(attributes.value);
  const { value } = attributes;
  if (!Array.isArray(value) && !(value instanceof Set)) return voidElement("input", attributes);
  const items = [...value];
  // A schema drops an empty first value. A list that was sent has it already.
  if (items.length === 0 || (items[0] === "" && scope.sent(field) === undefined)) items.unshift("");
  const name = `${String(attributes.name).replace(/\[\]$/, "")}[]`;
  const inputs = items.map((item, at) =>
    voidElement("input", { ...attributes, name, id: at === 0 ? attributes.id : undefined, value: item }),
  );
  return new Markup(inputs.map(({ text }) => text).join(""), "html");
}

function fileInput(scope: FormScope, { includeHidden, ...attributes }: HtmlAttributes): Markup {
  scope.form.encoding.multipart ??= true;
  const hidden = includeHidden && attributes.multiple ? hiddenInput(attributes.name, "", attributes) : "";
  return new Markup(hidden + voidElement("input", attributes).text, "html");
}

export function textArea(outer: FormScope, field: string, given: unknown): Rendered {
  if (onlyAdds(given) && outer.isPlain(field)) {
    const start = `<textarea${outer.nameAndId(field)}${added("textarea", given)}>\n`;
    return enclose(start, outer.value(field), "</textarea>");
  }
  const [scope, options] = fieldOptions(outer, given, "textArea");
  const attributes = scope.control(field, {}, options);
  if (attributes.placeholder === true) attributes.placeholder = labelText(scope, field, "placeholder");
  const content = attributes.value === undefined ? scope.value(field) : attributes.value;
  attributes.value = undefined;
  return textAreaElement(content, attributes);
}

/** A `size` such as `20x5` stands for the columns and rows. */
export function textAreaElement(content: unknown, attributes: Record<string, unknown>): Rendered {
  if (typeof attributes.size === "string") [attributes.cols, attributes.rows] = attributes.size.split("x");
  attributes.size = undefined;
  return contentElement("textarea", content, attributes);
}

export function checkBox(scope: FormScope, field: string, given: unknown, on: unknown, off: unknown): Markup {
  // The hidden field copies `disabled` and `form` from the box.
  const isPlain =
    on === "1" && off === "0" && onlyAdds(given) && !given?.disabled && given?.form === undefined;
  if (!isPlain || !scope.isPlain(field)) return mergedCheckBox(scope, field, given, on, off);
  const hidden = `<input type="hidden"${scope.nameHtml(field)} value="0" autocomplete="off" />`;
  const state = isChecked(scope.value(field), on) ? ' value="1" checked="checked"' : ' value="1"';
  return new Markup(
    `${hidden}<input type="checkbox"${scope.nameAndId(field)}${state}${added("input", given)} />`,
    "html",
  );
}

function mergedCheckBox(outer: FormScope, field: string, given: unknown, on: unknown, off: unknown): Markup {
  const [scope, { includeHidden = true, multiple, ...rest }] = fieldOptions(
    outer,
    given,
    "checkBox",
    WITH_HIDDEN,
  );
  // A browser sends nothing for an unchecked box, so a hidden field sends the unchecked value.
  const hasHidden = includeHidden && off !== null && off !== false;
  const name = multiple ? `${scope.name(field)}[]` : undefined;
  const id = multiple ? scope.choiceId(field, on) : undefined;
  const checked =
    (hasHidden || rest.disabled || !scope.wasCleared(field)) && isChecked(scope.value(field), on);
  const attributes = scope.control(field, { type: "checkbox", name, id, value: on, checked }, rest);
  const hidden = hasHidden ? hiddenInput(attributes.name, off, attributes) : "";
  return new Markup(hidden + voidElement("input", attributes).text, "html");
}

export function radioButton(outer: FormScope, field: string, value: unknown, given: unknown): Markup {
  const [scope, options] = fieldOptions(outer, given, "radioButton");
  const current = !options.disabled && scope.wasCleared(field) ? undefined : scope.value(field);
  // The hidden field of a group is sent ahead of the choice.
  const checked = selects(Array.isArray(current) ? current.at(-1) : current, value);
  const id = value === null || value === undefined ? undefined : scope.choiceId(field, value);
  const own = { type: "radio", name: undefined, id, value, checked };
  return voidElement("input", scope.control(field, own, options));
}

function isChecked(value: unknown, on: unknown): boolean {
  if (typeof value === "boolean") return value === (on !== false && on !== null);
  if (value === null || value === undefined) return false;
  return (isIterable(value) ? [...value] : [value]).some((item) => selects(item, on));
}

function colorOf(value: unknown): string {
  return typeof value === "string" && /^#[\da-f]{6}$/i.test(value) ? value.toLowerCase() : "#000000";
}
