import { plainText } from "../../../escaping/html/trust.ts";
import { isIterable } from "../../../support/guards.ts";
import { readProperty } from "../../tags/records.ts";
import type { FormScope } from "../form-scope.ts";
import type { Choice } from "./options.ts";
import { isSameNumber, spellingsOf } from "./same-value.ts";

/**
 * The texts of the model's values that a field should show, but that none of its selected choices stands for.
 * The form must send them, or saving it would replace them. A value that only the request has is not among them.
 */
export function unlistedValues(
  scope: FormScope,
  field: string,
  shown: unknown,
  selected: readonly Choice[],
): string[] {
  if (typeof shown === "function" || (selected.length > 0 && !isIterable(shown))) return [];
  const listed = new Set(selected.map(({ value }) => value));
  const stored = readProperty(scope.object, field);
  const unlisted = listOf(shown)
    .filter((value) => !spellingsOf(value).some((text) => listed.has(text)))
    .filter((value) => !selected.some((choice) => isSameNumber(value, choice.value, choice.isText)))
    .map(plainText)
    .filter((text) => text !== "");
  if (shown === stored || unlisted.length === 0) return unlisted;
  // The model may hold records, while the `selected` option gives their keys.
  const texts = listOf(stored).map((value) => (Object(value) === value ? undefined : plainText(value)));
  return unlisted.filter((text) => texts.includes(text));
}

function listOf(value: unknown): unknown[] {
  return isIterable(value) ? [...value] : [value];
}
