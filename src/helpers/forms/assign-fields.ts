import type { Rendered } from "../../output/pending-markup.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { View } from "../view.ts";
import { FormBuilder } from "./form-builder.ts";
import { type ModelOptions, scopeOfAssign } from "./root-scope.ts";

/**
 * The name of a method of the form builder.
 *
 * @example
 * const method: FormBuilderMethod = "textField";
 */
export type FormBuilderMethod = Exclude<
  keyof FormBuilder & string,
  "object" | "objectName" | "index" | "view" | "id"
>;

/**
 * Each argument that is an object of options may name the model too.
 *
 * @example
 * type TextFieldArguments = AssignArguments<Parameters<FormBuilder["textField"]>>;
 */
export type AssignArguments<Args> = { [At in keyof Args]: Args[At] | (Args[At] & ModelOptions) };

/**
 * A method of the form builder as a helper, whose first argument names the assign that is the model.
 *
 * @example
 * const field: AssignHelper<"textField"> = view.textField;
 */
export type AssignHelper<Name extends FormBuilderMethod> = (
  this: View,
  assign: string,
  ...args: AssignArguments<Parameters<FormBuilder[Name]>>
) => Rendered;

/**
 * Makes the helper for a builder's method. `places` are the indexes at which its options may be among the
 * arguments.
 */
function assignHelper<Name extends FormBuilderMethod>(method: Name, ...places: number[]): AssignHelper<Name> {
  return function (assign, ...given) {
    const args: unknown[] = given;
    const at = places.find((place) => isPlainObject(args[place]));
    const { object, index, namespace, ...rest } = at === undefined ? {} : (args[at] as ModelOptions);
    if (at !== undefined) args[at] = rest;
    const builder = new FormBuilder(scopeOfAssign(this, assign, { object, index, namespace }));
    return Reflect.apply(builder[method], builder, args);
  };
}

/** A label for a field of the named assign. @example <%= label("post", "title") %> */
export const label = assignHelper("label", 1, 2);

/** A text input for a field of the named assign. @example <%= textField("post", "title") %> */
export const textField = assignHelper("textField", 1);

/** An empty password input for a field of the named assign. @example <%= passwordField("post", "password") %> */
export const passwordField = assignHelper("passwordField", 1);

/** A hidden input for a field of the named assign. @example <%= hiddenField("post", "token") %> */
export const hiddenField = assignHelper("hiddenField", 1);

/** A file input for a field of the named assign. @example <%= fileField("post", "cover") %> */
export const fileField = assignHelper("fileField", 1);

/** An email input for a field of the named assign. @example <%= emailField("post", "email") %> */
export const emailField = assignHelper("emailField", 1);

/** A search input for a field of the named assign. @example <%= searchField("post", "q") %> */
export const searchField = assignHelper("searchField", 1);

/** A URL input for a field of the named assign. @example <%= urlField("post", "website") %> */
export const urlField = assignHelper("urlField", 1);

/** A phone input for a field of the named assign. @example <%= telephoneField("post", "phone") %> */
export const telephoneField = assignHelper("telephoneField", 1);

/** A phone input for a field of the named assign. @example <%= phoneField("post", "phone") %> */
export const phoneField = assignHelper("phoneField", 1);

/** A number input for a field of the named assign. @example <%= numberField("post", "copies") %> */
export const numberField = assignHelper("numberField", 1);

/** A slider for a field of the named assign. @example <%= rangeField("post", "rating") %> */
export const rangeField = assignHelper("rangeField", 1);

/** A color picker for a field of the named assign. @example <%= colorField("post", "color") %> */
export const colorField = assignHelper("colorField", 1);

/** A date input for a field of the named assign. @example <%= dateField("post", "day") %> */
export const dateField = assignHelper("dateField", 1);

/** A time input for a field of the named assign. @example <%= timeField("post", "startsAt") %> */
export const timeField = assignHelper("timeField", 1);

/** A date and time input for a field of the named assign. @example <%= datetimeField("post", "publishAt") %> */
export const datetimeField = assignHelper("datetimeField", 1);

/** A date and time input for a field of the named assign. @example <%= datetimeLocalField("post", "publishAt") %> */
export const datetimeLocalField = assignHelper("datetimeLocalField", 1);

/** A month input for a field of the named assign. @example <%= monthField("post", "month") %> */
export const monthField = assignHelper("monthField", 1);

/** A week input for a field of the named assign. @example <%= weekField("post", "week") %> */
export const weekField = assignHelper("weekField", 1);

/** A textarea for a field of the named assign. @example <%= textArea("post", "body") %> */
export const textArea = assignHelper("textArea", 1);

/** A check box for a field of the named assign. @example <%= checkBox("post", "published") %> */
export const checkBox = assignHelper("checkBox", 1);

/** A radio button for a field of the named assign. @example <%= radioButton("post", "state", "draft") %> */
export const radioButton = assignHelper("radioButton", 2);

/** A select for a field of the named assign. @example <%= select("post", "state", ["draft", "live"]) %> */
export const select = assignHelper("select", 2);

/**
 * A select of records for a field of the named assign.
 *
 * @example
 * <%= collectionSelect("post", "authorId", authors, "id", "name") %>
 */
export const collectionSelect = assignHelper("collectionSelect", 4);

/**
 * A select of records in groups for a field of the named assign.
 *
 * @example
 * <%= groupedCollectionSelect("post", "cityId", lands, "cities", "name", "id", "name") %>
 */
export const groupedCollectionSelect = assignHelper("groupedCollectionSelect", 6);

/**
 * A radio button for each record, for a field of the named assign.
 *
 * @example
 * <%= collectionRadioButtons("post", "authorId", authors, "id", "name") %>
 */
export const collectionRadioButtons = assignHelper("collectionRadioButtons", 4);

/**
 * A check box for each record, for a field of the named assign.
 *
 * @example
 * <%= collectionCheckBoxes("post", "tagIds", tags, "id", "name") %>
 */
export const collectionCheckBoxes = assignHelper("collectionCheckBoxes", 4);

/** A textarea for a field of the named assign. @example <%= textarea("post", "body") %> */
export const textarea = assignHelper("textarea", 1);

/** A check box for a field of the named assign. @example <%= checkbox("post", "published") %> */
export const checkbox = assignHelper("checkbox", 1);

/**
 * A check box for each record, for a field of the named assign.
 *
 * @example
 * <%= collectionCheckboxes("post", "tagIds", tags, "id", "name") %>
 */
export const collectionCheckboxes = assignHelper("collectionCheckboxes", 4);

/** A select of time zones for a field of the named assign. @example <%= timeZoneSelect("user", "timeZone") %> */
export const timeZoneSelect = assignHelper("timeZoneSelect", 2);

/**
 * A select of the days of the week for a field of the named assign.
 *
 * @example
 * <%= weekdaySelect("shop", "closedOn") %>
 */
export const weekdaySelect = assignHelper("weekdaySelect", 1);

/** Year, month and day selects for a field of the named assign. @example <%= dateSelect("post", "day") %> */
export const dateSelect = assignHelper("dateSelect", 1);

/** Hour and minute selects for a field of the named assign. @example <%= timeSelect("post", "startsAt") %> */
export const timeSelect = assignHelper("timeSelect", 1);

/** Date and time selects for a field of the named assign. @example <%= datetimeSelect("post", "publishAt") %> */
export const datetimeSelect = assignHelper("datetimeSelect", 1);
