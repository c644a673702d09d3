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

/** `f.label` for an assign. @example <%= label("post", "title") %> */
export const label = assignHelper("label", 1, 2);

/** `f.textField` for an assign. @example <%= textField("post", "title") %> */
export const textField = assignHelper("textField", 1);

/** `f.passwordField` for an assign. @example <%= passwordField("post", "password") %> */
export const passwordField = assignHelper("passwordField", 1);

/** `f.hiddenField` for an assign. @example <%= hiddenField("post", "token") %> */
export const hiddenField = assignHelper("hiddenField", 1);

/** `f.fileField` for an assign. @example <%= fileField("post", "cover") %> */
export const fileField = assignHelper("fileField", 1);

/** `f.emailField` for an assign. @example <%= emailField("post", "email") %> */
export const emailField = assignHelper("emailField", 1);

/** `f.searchField` for an assign. @example <%= searchField("post", "q") %> */
export const searchField = assignHelper("searchField", 1);

/** `f.urlField` for an assign. @example <%= urlField("post", "website") %> */
export const urlField = assignHelper("urlField", 1);

/** `f.telephoneField` for an assign. @example <%= telephoneField("post", "phone") %> */
export const telephoneField = assignHelper("telephoneField", 1);

/** `f.phoneField` for an assign. @example <%= phoneField("post", "phone") %> */
export const phoneField = assignHelper("phoneField", 1);

/** `f.numberField` for an assign. @example <%= numberField("post", "copies") %> */
export const numberField = assignHelper("numberField", 1);

/** `f.rangeField` for an assign. @example <%= rangeField("post", "rating") %> */
export const rangeField = assignHelper("rangeField", 1);

/** `f.colorField` for an assign. @example <%= colorField("post", "color") %> */
export const colorField = assignHelper("colorField", 1);

/** `f.dateField` for an assign. @example <%= dateField("post", "day") %> */
export const dateField = assignHelper("dateField", 1);

/** `f.timeField` for an assign. @example <%= timeField("post", "startsAt") %> */
export const timeField = assignHelper("timeField", 1);

/** `f.datetimeField` for an assign. @example <%= datetimeField("post", "publishAt") %> */
export const datetimeField = assignHelper("datetimeField", 1);

/** `f.datetimeLocalField` for an assign. @example <%= datetimeLocalField("post", "publishAt") %> */
export const datetimeLocalField = assignHelper("datetimeLocalField", 1);

/** `f.monthField` for an assign. @example <%= monthField("post", "month") %> */
export const monthField = assignHelper("monthField", 1);

/** `f.weekField` for an assign. @example <%= weekField("post", "week") %> */
export const weekField = assignHelper("weekField", 1);

/** `f.textArea` for an assign. @example <%= textArea("post", "body") %> */
export const textArea = assignHelper("textArea", 1);

/** `f.checkBox` for an assign. @example <%= checkBox("post", "published") %> */
export const checkBox = assignHelper("checkBox", 1);

/** `f.radioButton` for an assign. @example <%= radioButton("post", "state", "draft") %> */
export const radioButton = assignHelper("radioButton", 2);

/** `f.select` for an assign. @example <%= select("post", "state", ["draft", "live"]) %> */
export const select = assignHelper("select", 2);

/** `f.collectionSelect` for an assign. @example <%= collectionSelect("post", "authorId", authors, "id", "name") %> */
export const collectionSelect = assignHelper("collectionSelect", 4);

/** `f.groupedCollectionSelect` for an assign. @example <%= groupedCollectionSelect("post", "cityId", lands, "cities", "name", "id", "name") %> */
export const groupedCollectionSelect = assignHelper("groupedCollectionSelect", 6);

/** `f.collectionRadioButtons` for an assign. @example <%= collectionRadioButtons("post", "authorId", authors, "id", "name") %> */
export const collectionRadioButtons = assignHelper("collectionRadioButtons", 4);

/** `f.collectionCheckBoxes` for an assign. @example <%= collectionCheckBoxes("post", "tagIds", tags, "id", "name") %> */
export const collectionCheckBoxes = assignHelper("collectionCheckBoxes", 4);

/** `f.textarea` for an assign. @example <%= textarea("post", "body") %> */
export const textarea = assignHelper("textarea", 1);

/** `f.checkbox` for an assign. @example <%= checkbox("post", "published") %> */
export const checkbox = assignHelper("checkbox", 1);

/** `f.collectionCheckboxes` for an assign. @example <%= collectionCheckboxes("post", "tagIds", tags, "id", "name") %> */
export const collectionCheckboxes = assignHelper("collectionCheckboxes", 4);

/** `f.timeZoneSelect` for an assign. @example <%= timeZoneSelect("user", "timeZone") %> */
export const timeZoneSelect = assignHelper("timeZoneSelect", 2);

/** `f.weekdaySelect` for an assign. @example <%= weekdaySelect("shop", "closedOn") %> */
export const weekdaySelect = assignHelper("weekdaySelect", 1);

/** `f.dateSelect` for an assign. @example <%= dateSelect("post", "day") %> */
export const dateSelect = assignHelper("dateSelect", 1);

/** `f.timeSelect` for an assign. @example <%= timeSelect("post", "startsAt") %> */
export const timeSelect = assignHelper("timeSelect", 1);

/** `f.datetimeSelect` for an assign. @example <%= datetimeSelect("post", "publishAt") %> */
export const datetimeSelect = assignHelper("datetimeSelect", 1);
