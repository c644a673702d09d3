import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { baseOf, folderOf } from "../../lookup/file-name.ts";
import type { Finder } from "../../lookup/finder.ts";
import type { Template } from "../../lookup/template.ts";
import { entryOf } from "../../support/entry-of.ts";
import {
  type Inflector,
  inflectorOf,
  type ModelWords,
  RELEASED_INFLECTOR,
} from "../../support/inflection.ts";
import type { Frame } from "../frame.ts";
import { modelNameOf, recordSettingsOf } from "../records.ts";

/** One string for each model, because a new one would have to be hashed again for each row. */
const paths = new WeakMap<ModelWords, string>();

/** The partial that a record names: `posts/_post` for a Post. Under `admin/`, `admin/posts/_post` comes first. */
export function partialOf(record: unknown, caller: Frame, finder: Finder): Template {
  const path = partialPathOf(record, caller, inflectorOf(caller.render.settings.inflections));
  return (
    findPartial(path, caller, finder) ??
    findPartial(partialPathOf(record, caller, RELEASED_INFLECTOR), caller, finder) ??
    finder.partial(path, caller.template.folder)
  );
}

function findPartial(path: string, { template: { folder } }: Frame, finder: Finder): Template | undefined {
  const namespace = folderOf(finder.prefixes[0] ?? "");
  const namespaced =
    namespace !== "" && path.includes("/") && finder.findPartial(`${namespace}/${path}`, folder);
  return namespaced || finder.findPartial(path, folder);
}

function partialPathOf(record: unknown, caller: Frame, inflector: Inflector): string {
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
  return entryOf(paths, inflector.modelWords(model), () => {
    const { singular, plural } = inflector.modelWords(model);
    return `${plural}/${baseOf(singular)}`;
  });
}
