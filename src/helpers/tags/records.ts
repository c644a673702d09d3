import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { stringify } from "../../output/stringify.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { noteInput } from "../../rendering/inputs.ts";
import { givenModelName } from "../../rendering/model-name.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { snakeCase } from "../../support/inflection.ts";
import { isPersisted, toParam } from "../../urls/to-param.ts";
import type { View } from "../view.ts";

const keysByModel = new BoundedMap<string>();

/** What a model is called in ids, classes and field names: `line_item` for LineItem. */
export function keyOfModel(model: string): string {
  return keysByModel.get(model) ?? keysByModel.remember(model, snakeCase(model).replaceAll("/", "_"));
}

export function keyOfRecord(view: View, record: object): string | undefined {
  const { render } = frameOf(view);
  noteInput(render, "setting", "modelName");
  const model = givenModelName(record, render.settings);
  return model === undefined ? undefined : keyOfModel(model);
}

export function unnamedRecord(record: unknown, example: string): Error {
  return invalidArgument(
    `${describe(record)} does not name its model. Give it a class, set the modelName option, or name it: ${example}.`,
  );
}

export function isSaved(record: unknown): boolean {
  return typeof record === "object" && record !== null && isPersisted(record);
}

/** The part of an element's id that identifies a saved record. */
export function recordId(record: unknown): string {
  return [readProperty(record, "id") ?? toParam(record)].flat().map(stringify).join("_");
}

/** Reads a property whose name may come from data. It ignores those inherited from `Object.prototype`. */
export function readProperty(object: unknown, name: string): unknown {
  if (typeof object !== "object" || object === null) return undefined;
  if (name in Object.prototype && !Object.hasOwn(object, name)) return undefined;
  return (object as Record<string, unknown>)[name];
}
