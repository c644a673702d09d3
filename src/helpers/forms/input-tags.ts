import type { Markup } from "../../output/markup.ts";
import { type OptionalAttributes, overlay } from "../tags/arguments.ts";
import { voidElement } from "../tags/element.ts";
import type { View } from "../view.ts";
import { spellDates } from "./date-values.ts";
import { idOfName } from "./field-tags.ts";
import { formAttributes, optionsOfInput, spellRange } from "./rails-options.ts";

/**
 * A helper that writes an input with no model.
 *
 * @example
 * const input: InputTag = secret ? view.passwordFieldTag : view.textFieldTag;
 */
export type InputTag = (this: View, name: string, value?: unknown, attributes?: OptionalAttributes) => Markup;

function inputTag(type: string): InputTag {
  const autocomplete = type === "hidden" ? "off" : undefined;
  const taken = optionsOfInput(type);
  return function (name, value, given) {
    const attributes = overlay(
      { type, name, id: idOfName(name), value, autocomplete },
      formAttributes(given, "a field", taken),
    );
    spellRange(attributes);
    spellDates(this, attributes, type);
    return voidElement("input", attributes);
  };
}

/** An input of type `text`. @example <%= textFieldTag("title", title) %> */
export const textFieldTag: InputTag = inputTag("text");

/** An input of type `password`. @example <%= passwordFieldTag("password") %> */
export const passwordFieldTag: InputTag = inputTag("password");

/** An input of type `hidden`. @example <%= hiddenFieldTag("token", token) %> */
export const hiddenFieldTag: InputTag = inputTag("hidden");

/** An input of type `email`. @example <%= emailFieldTag("email", email) %> */
export const emailFieldTag: InputTag = inputTag("email");

/** An input of type `search`. @example <%= searchFieldTag("q", q) %> */
export const searchFieldTag: InputTag = inputTag("search");

/** An input of type `url`. @example <%= urlFieldTag("website", website) %> */
export const urlFieldTag: InputTag = inputTag("url");

/** An input of type `tel`. @example <%= telephoneFieldTag("phone", phone) %> */
export const telephoneFieldTag: InputTag = inputTag("tel");

/** The same as `telephoneFieldTag`. @example <%= phoneFieldTag("phone", phone) %> */
export const phoneFieldTag: InputTag = inputTag("tel");

/** An input of type `number`. @example <%= numberFieldTag("copies", copies) %> */
export const numberFieldTag: InputTag = inputTag("number");

/** An input of type `range`. @example <%= rangeFieldTag("rating", rating) %> */
export const rangeFieldTag: InputTag = inputTag("range");

/** An input of type `color`. @example <%= colorFieldTag("color", color) %> */
export const colorFieldTag: InputTag = inputTag("color");

/** An input of type `date`. @example <%= dateFieldTag("day", day) %> */
export const dateFieldTag: InputTag = inputTag("date");

/** An input of type `time`. @example <%= timeFieldTag("startsAt", startsAt) %> */
export const timeFieldTag: InputTag = inputTag("time");

/** An input of type `datetime-local`. @example <%= datetimeFieldTag("publishAt", publishAt) %> */
export const datetimeFieldTag: InputTag = inputTag("datetime-local");

/** The same as `datetimeFieldTag`. @example <%= datetimeLocalFieldTag("publishAt", publishAt) %> */
export const datetimeLocalFieldTag: InputTag = inputTag("datetime-local");

/** An input of type `month`. @example <%= monthFieldTag("month", month) %> */
export const monthFieldTag: InputTag = inputTag("month");

/** An input of type `week`. @example <%= weekFieldTag("week", week) %> */
export const weekFieldTag: InputTag = inputTag("week");
