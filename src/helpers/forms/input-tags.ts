import type { Markup } from "../../output/markup.ts";
import { type OptionalAttributes, overlay } from "../tags/arguments.ts";
import { voidElement } from "../tags/element.ts";
import type { View } from "../view.ts";
import { spellDates } from "./date-values.ts";
import { idOfName } from "./field-tags.ts";
import { formAttributes, optionsOfInput, spellRange } from "./rails-options.ts";
import { shownValue } from "./sent-values.ts";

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
      { type, name, id: idOfName(name), value: shownValue(this, name, value), autocomplete },
      formAttributes(given, "a field", taken),
    );
    spellRange(attributes);
    spellDates(this, attributes, type);
    return voidElement("input", attributes);
  };
}

/** A text input from a name and a value, without a model. @example <%= textFieldTag("title", title) %> */
export const textFieldTag: InputTag = inputTag("text");

/** A password input from a name and a value, without a model. @example <%= passwordFieldTag("password") %> */
export const passwordFieldTag: InputTag = inputTag("password");

/** A hidden input from a name and a value, without a model. @example <%= hiddenFieldTag("token", token) %> */
export const hiddenFieldTag: InputTag = inputTag("hidden");

/** An email input from a name and a value, without a model. @example <%= emailFieldTag("email", email) %> */
export const emailFieldTag: InputTag = inputTag("email");

/** A search input from a name and a value, without a model. @example <%= searchFieldTag("q", q) %> */
export const searchFieldTag: InputTag = inputTag("search");

/** A URL input from a name and a value, without a model. @example <%= urlFieldTag("website", website) %> */
export const urlFieldTag: InputTag = inputTag("url");

/** A phone input from a name and a value, without a model. @example <%= telephoneFieldTag("phone", phone) %> */
export const telephoneFieldTag: InputTag = inputTag("tel");

/** A phone input from a name and a value, without a model. @example <%= phoneFieldTag("phone", phone) %> */
export const phoneFieldTag: InputTag = inputTag("tel");

/** A number input from a name and a value, without a model. @example <%= numberFieldTag("copies", copies) %> */
export const numberFieldTag: InputTag = inputTag("number");

/** A slider from a name and a value, without a model. @example <%= rangeFieldTag("rating", rating) %> */
export const rangeFieldTag: InputTag = inputTag("range");

/** A color picker from a name and a value, without a model. @example <%= colorFieldTag("color", color) %> */
export const colorFieldTag: InputTag = inputTag("color");

/** A date input from a name and a value, without a model. @example <%= dateFieldTag("day", day) %> */
export const dateFieldTag: InputTag = inputTag("date");

/** A time input from a name and a value, without a model. @example <%= timeFieldTag("startsAt", startsAt) %> */
export const timeFieldTag: InputTag = inputTag("time");

/**
 * A date and time input from a name and a value, without a model.
 *
 * @example
 * <%= datetimeFieldTag("publishAt", publishAt) %>
 */
export const datetimeFieldTag: InputTag = inputTag("datetime-local");

/**
 * A date and time input from a name and a value, without a model.
 *
 * @example
 * <%= datetimeLocalFieldTag("publishAt", publishAt) %>
 */
export const datetimeLocalFieldTag: InputTag = inputTag("datetime-local");

/** A month input from a name and a value, without a model. @example <%= monthFieldTag("month", month) %> */
export const monthFieldTag: InputTag = inputTag("month");

/** A week input from a name and a value, without a model. @example <%= weekFieldTag("week", week) %> */
export const weekFieldTag: InputTag = inputTag("week");
