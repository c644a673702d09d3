import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { attributesOf, NO_ATTRIBUTES } from "../tags/arguments.ts";
import type { FormScope } from "./form-scope.ts";

/** Options that Rails's form helpers take among attributes, and what to write where one has no effect. */
const ADVICE: Readonly<Record<string, string>> = {
  allowMethodNamesOutsideObject: "Leave it out: a field may have any name.",
  authenticityToken: "It is an option of a form or of buttonTo.",
  autosave: "Leave it out: browsers ignore it.",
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

/** An app's own script may read these names, so they stay attributes despite the warning. */
const SCRIPTED = new Set(["autosave", "confirm", "index"]);

const warned = new BoundedMap<true>();

/**
 * Reads the attributes of a form helper. One of Rails's options is kept, in camel case, if the helper takes
 * it. Any other is left out with a warning, because as an attribute it would do nothing.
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
    if (taken.includes(name) || !SCRIPTED.has(name)) delete changed[key];
    if (taken.includes(name)) changed[name] = value;
    else if (name === "remote") changed["data-remote"] = value ? "true" : undefined;
    else warn(`The option ${key} of Rails has no effect on ${helper}. ${ADVICE[name]}`);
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

function warn(message: string): void {
  if (warned.get(message)) return;
  warned.remember(message, true);
  process.emitWarning(message, { code: "AV_RAILS_OPTION" });
}
