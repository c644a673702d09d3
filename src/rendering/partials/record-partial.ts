import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { baseOf, folderOf } from "../../lookup/file-name.ts";
import type { Finder } from "../../lookup/finder.ts";
import type { Template } from "../../lookup/template.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { modelWords } from "../../support/inflection.ts";
import type { Frame } from "../frame.ts";
import { modelNameOf, recordSettingsOf } from "../records.ts";

/** Inflection is slow compared with rendering a row. */
const pathsByModel = new BoundedMap<string>();

/** The partial that a record names: `posts/_post` for a Post. Under `admin/`, `admin/posts/_post` comes first. */
export function partialOf(record: unknown, caller: Frame, finder: Finder): Template {
  const path = partialPathOf(record, caller);
  const { folder } = caller.template;
  const namespace = folderOf(finder.prefixes[0] ?? "");
  const namespaced =
    namespace !== "" && path.includes("/") && finder.findPartial(`${namespace}/${path}`, folder);
  return namespaced || finder.partial(path, folder);
}

function partialPathOf(record: unknown, caller: Frame): string {
  const isObject = typeof record === "object" && record !== null;
  if (isObject && "toPartialPath" in record && typeof record.toPartialPath === "function")
    return String(record.toPartialPath());
  const model = isObject ? modelNameOf(record, recordSettingsOf(caller.render)) : undefined;
  if (model === undefined) {
    throw invalidArgument(
      `${describe(record)} does not name a partial. Name its model with asModel("post", row), give it a toPartialPath() method, set the ` +
        `modelName option, or name the partial: render({ partial: "post", object: post }).`,
    );
  }
  return pathsByModel.get(model) ?? pathsByModel.remember(model, pathOfModel(model));
}

function pathOfModel(model: string): string {
  const { singular, plural } = modelWords(model);
  return `${plural}/${baseOf(singular)}`;
}
