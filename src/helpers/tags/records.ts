import { invalidArgument } from "../../errors/view-error.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { explainUnnamed, keyOf, modelNameOf, recordSettingsOf } from "../../rendering/records.ts";
import type { CoreSettings } from "../../rendering/settings.ts";
import { snakeCase } from "../../support/inflection.ts";
import { memoize } from "../../support/memoize.ts";
import { isPersisted, keyText, toParam } from "../../urls/to-param.ts";
import type { View } from "../view.ts";

/** What a model is called in ids, classes and field names: `line_item` for LineItem. */
export const keyOfModel = memoize((model) => snakeCase(model).replaceAll("/", "_"));

export function keyOfRecord(view: View, record: object): string | undefined {
  const model = modelNameOf(record, settingsFor(view));
  return model === undefined ? undefined : keyOfModel(model);
}

/** The error for a record without a name. The example shows how to name it in the call that failed. */
export function unnamedRecord(record: unknown, example: string): Error {
  return invalidArgument(`${explainUnnamed(record)}, or name it here: ${example}.`);
}

export function isSaved(record: unknown, view: View): boolean {
  return typeof record === "object" && record !== null && isPersisted(record, settingsFor(view));
}

/** The part of an element's id that identifies a saved record. */
export function recordId(record: unknown, view: View): string {
  const settings = settingsFor(view);
  return keyText(keyOf(Object(record), settings) ?? toParam(record, settings));
}

function settingsFor(view: View): CoreSettings {
  return recordSettingsOf(frameOf(view).render);
}

/** Reads a property whose name may come from data. It ignores those inherited from `Object.prototype`. */
export function readProperty(object: unknown, name: string): unknown {
  if (typeof object !== "object" || object === null) return undefined;
  if (name in Object.prototype && !Object.hasOwn(object, name)) return undefined;
  return (object as Record<string, unknown>)[name];
}
