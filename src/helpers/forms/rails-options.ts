import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { warnOnce } from "../../errors/warn-once.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { attributesOf, NO_ATTRIBUTES } from "../tags/arguments.ts";
import type { FormScope } from "./form-scope.ts";

/** Options that users of Rails's form helpers put among attributes, and what to write where one has no effect. */
const ADVICE: Readonly<Record<string, string>> = {
  allowMethodNamesOutsideObject: "Leave it out: a field may have any name.",
  authenticityToken: "It is an option of a form or of buttonTo.",
  autosave: "Leave it out: browsers ignore it.",
  checkedValue: "Write checkbox(field, attributes, checkedValue, uncheckedValue).",
  confirm: "Write data: { turboConfirm: … }.",
  directUpload: "Write data: { directUploadUrl: … }.",
  disableWith: "Write data: { turboSubmitsWith: … }.",
  enforceUtf8: "Leave it out: a form is always sent as UTF-8.",
  escape: "To print markup, pass raw(text).",
  formClass: "It is an option of buttonTo.",
  in: "Write min and max.",
  includeBlank: "It goes in the options of a select, before its attributes.",
  includeHidden: "It is an option of a check box, a file field, a list of choices or a multiple select.",
  includeSeconds: "It is an option of a date or time field.",
  index: "It is an option of a form, of fieldsFor or of a model's field.",
  local: "Leave it out. To keep Turbo from sending a form, write data: { turbo: false }.",
  multipart: "It is an option of a form.",
  namespace: "It is an option of a form, of fieldsFor or of a model's field.",
  object: "Write fieldsFor(name, model, …) for the fields of another model.",
  prompt: "It goes in the options of a select, before its attributes.",
  selected: "It goes in the options of a select, before its attributes.",
  skipDefaultIds: "Write id: null on a field.",
  uncheckedValue: "Write checkbox(field, attributes, checkedValue, uncheckedValue).",
  within: "Write min and max.",
};

/** Each of those names in camel case and in Rails's own spelling, to the first. */
const NAMES = new Map(
  [...Object.keys(ADVICE), "remote"].flatMap((name) => [
    [name, name],
    [name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), name],
  ]),
);

/** The attributes that replace one which a control writes itself, or that change how it is written. */
const OF_CONTROL = new Set([
  ...NAMES.keys(),
  ..."type name id for value checked multiple maxlength size __proto__".split(" "),
]);

/** Whether a caller's attributes can simply be printed after those of a control. Most can. */
export function onlyAdds(given: unknown): given is HtmlAttributes | undefined {
  if (given === undefined || given === NO_ATTRIBUTES) return true;
  if (!isPlainObject(given) || given.placeholder === true) return false;
  for (const name in given) if (OF_CONTROL.has(name)) return false;
  return true;
}

/** The options that every control of a model's field takes. */
export const FIELD_OPTIONS: readonly string[] = ["index", "namespace"];

/** These only tell a helper what to write. Any other name may mean something to a script or a style sheet. */
const INERT = new Set([
  "allowMethodNamesOutsideObject",
  "enforceUtf8",
  "includeBlank",
  "includeHidden",
  "includeSeconds",
  "skipDefaultIds",
]);

/**
 * Reads the attributes of a form helper. One of Rails's options is kept, in camel case, if the helper takes
 * it. Any other gives a warning, and stays an attribute unless it could do nothing as one.
 */
export function formAttributes(
  given: unknown,
  helper: string,
  taken: readonly string[] = [],
): HtmlAttributes {
  const attributes = attributesOf(given, helper);
  let changed: Record<string, unknown> | undefined;
  for (const key in attributes) {
    const name = NAMES.get(key);
    const value = attributes[key];
    if (name === undefined || value === undefined || (name === key && taken.includes(name))) continue;
    changed ??= { ...attributes };
    const isModel = name === "object" && typeof value === "object";
    if (taken.includes(name) || INERT.has(name) || isModel || name === "remote") delete changed[key];
    if (taken.includes(name)) changed[name] = value;
    else if (name === "remote") changed["data-remote"] = value ? "true" : undefined;
    else warnOnce(`The option ${key} has no effect on ${helper}. ${ADVICE[name]}`, "AV_RAILS_OPTION");
  }
  return changed ?? attributes;
}

/** `formAttributes` for a model's field. An `index` or a `namespace` among them gives the control its own scope. */
export function fieldOptions(
  scope: FormScope,
  given: unknown,
  helper: string,
  taken: readonly string[] = FIELD_OPTIONS,
): [FormScope, HtmlAttributes] {
  const attributes = formAttributes(given, helper, taken);
  if (!("index" in attributes || "namespace" in attributes)) return [scope, attributes];
  const { index, namespace, ...rest } = attributes;
  return [scope.withOptions({ index, namespace }), rest];
}

/** Turns Rails's `in` or `within`, which is `[min, max]` here, into the attributes of a number. */
export function spellRange(attributes: Record<string, unknown>): void {
  const range = attributes.in ?? attributes.within;
  if (range === undefined) return;
  if (!Array.isArray(range) || range.length === 0)
    throw invalidArgument(`The range of a number must be [min, max], but is ${describe(range)}.`);
  Object.assign(attributes, { in: undefined, within: undefined, min: range[0], max: range.at(-1) });
}

/** The options that an input of a type takes. */
export function optionsOfInput(type: string): readonly string[] {
  if (type === "number" || type === "range") return ["in", "within"];
  return /^(?:date|time|month|week)/.test(type) ? ["includeSeconds"] : [];
}
