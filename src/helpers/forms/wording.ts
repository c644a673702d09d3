import { frameOf } from "../../rendering/base-view.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { localeOf } from "../i18n/locale.ts";
import { hasTranslations, lookUp } from "../i18n/look-up.ts";
import { MaskedValues } from "../i18n/masked-values.ts";
import { isSaved } from "../tags/records.ts";
import { humanize } from "../text/inflections.ts";
import type { View } from "../view.ts";
import type { FormScope } from "./form-scope.ts";

const wordsByName = new BoundedMap<string>();
const keysByName = new BoundedMap<readonly string[]>();

/** "First name" for `firstName`, and "Address city" for `address.city`. */
export function wordsOf(name: string): string {
  return wordsByName.get(name) ?? wordsByName.remember(name, humanize(name.replaceAll(".", "_")));
}

/** The app's translation for the first of these keys that has one. */
export function translated(
  view: View,
  keys: readonly string[],
  values: Record<string, unknown> = {},
): string | undefined {
  const { render } = frameOf(view);
  if (!hasTranslations(render)) return undefined;
  const masked = new MaskedValues(values);
  for (const key of keys) {
    const text = lookUp(render, key, localeOf(render.locale), masked.values);
    if (text !== undefined) return masked.toText(text);
  }
  return undefined;
}

export function labelText(scope: FormScope, field: string, kind: "label" | "placeholder"): string {
  const { view } = scope.form;
  if (!hasTranslations(frameOf(view).render)) return wordsOf(field);
  const path = [...keysOfModel(scope), field].join(".");
  const keys = [`helpers.${kind}.${path}`, `helpers.label.${path}`, `attributes.${field}`];
  return translated(view, keys) ?? wordsOf(field);
}

/** The words for a path such as `lines.1.qty`. Each name in it has the translation that its own label has. */
export function pathText(scope: FormScope, path: string): string {
  const whole = labelText(scope, path, "label");
  if (whole !== wordsOf(path) || !path.includes(".")) return whole;
  const keys = [...keysOfModel(scope)];
  let isTranslated = false;
  const words = path.split(".").map((name, at) => {
    if (/^\d+$/.test(name)) return name;
    keys.push(name);
    const text = translated(scope.form.view, [`helpers.label.${keys.join(".")}`, `attributes.${name}`]);
    isTranslated ||= text !== undefined;
    return text ?? (at === 0 ? wordsOf(name) : wordsOf(name).toLowerCase());
  });
  return isTranslated ? words.join(" ") : whole;
}

export function submitText(scope: FormScope): string {
  const { object, form } = scope;
  const action = object ? (isSaved(object, form.view) ? "update" : "create") : "submit";
  const model = modelText(scope);
  const usual = `${action === "submit" ? "Save" : wordsOf(action)} ${model}`.trim();
  if (!hasTranslations(frameOf(form.view).render)) return usual;
  const keys = [`helpers.submit.${keysOfModel(scope).join(".")}.${action}`, `helpers.submit.${action}`];
  return translated(form.view, keys, { model }) ?? usual;
}

export function errorHeading(scope: FormScope): string {
  const count = scope.errors.length;
  const model = modelText(scope);
  return (
    translated(scope.form.view, ["errors.template.header"], { count, model }) ??
    `${count} ${count === 1 ? "error" : "errors"} prohibited this ${model.toLowerCase() || "form"} from being saved`
  );
}

function modelText(scope: FormScope): string {
  const name = keysOfModel(scope).at(-1);
  return name === undefined ? "" : (translated(scope.form.view, [`models.${name}`]) ?? wordsOf(name));
}

/** The names in `post[comments][0]`, without the positions. */
function keysOfModel({ objectName }: FormScope): readonly string[] {
  const known = keysByName.get(objectName);
  if (known) return known;
  const keys = objectName.split(/[[\]]+/).filter((key) => !/^(?:\d*|NEW\d+ROW)$/.test(key));
  return keysByName.remember(objectName, keys);
}
