import { describe } from "../errors/describe.ts";
import { ViewError } from "../errors/view-error.ts";
import { explainUnnamed, modelNameOf } from "../rendering/records.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import { isThenable } from "../support/guards.ts";
import { inflectorOf } from "../support/inflection.ts";

/** One part of a target such as `["edit", post]`: a word, a record, or a model's class. */
export interface Step {
  readonly singular: string;
  /** `undefined` for a word. */
  readonly plural?: string;
  readonly record?: object;
}

/** The steps of a target. `as` names the model of its last record. */
export function stepsOf(
  target: unknown,
  as: string | undefined,
  settings: CoreSettings,
  inflector = inflectorOf(settings.inflections),
): Step[] {
  const parts = Array.isArray(target)
    ? target.filter((part) => part !== undefined && part !== null)
    : [target];
  if (parts.length === 0) throw noUrl(target);
  const lastRecord = parts.findLastIndex((part) => typeof part === "object");
  return parts.map((part: unknown, at): Step => {
    if (typeof part === "string") return { singular: part };
    if (typeof part === "function" && part.name) return inflector.modelWords(part.name);
    if (typeof part !== "object" || part === null || isThenable(part)) throw noUrl(part);
    const model = (at === lastRecord ? as : undefined) ?? modelNameOf(part, settings);
    if (model !== undefined) {
      const { singular, plural } = inflector.modelWords(model);
      return { singular, plural, record: part };
    }
    throw new ViewError("AV_ROUTE", `${explainUnnamed(part)}. Without a name it has no URL.`);
  });
}

function noUrl(target: unknown): ViewError {
  return new ViewError(
    "AV_ROUTE",
    `${describe(target)} has no URL. Pass a path, a record, or an array such as ["edit", post].`,
  );
}
