import { checkOptions, checkString } from "../../errors/check-options.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { idOfScope, nestName } from "./form-scope.ts";

/**
 * The names that nest within a field, and then the options of `fieldName`.
 *
 * @example
 * const rest: FieldNameArguments = ["city", { multiple: true }];
 */
export type FieldNameArguments =
  | (string | number)[]
  | [
      ...names: (string | number)[],
      options: { readonly multiple?: boolean | undefined; readonly index?: string | number | undefined },
    ];

/**
 * The suffixes of a field's id, and then the options of `fieldId`.
 *
 * @example
 * const rest: FieldIdArguments = ["hint", { namespace: "edit" }];
 */
export type FieldIdArguments =
  | (string | number)[]
  | [
      ...suffixes: (string | number)[],
      options: { readonly namespace?: string | undefined; readonly index?: string | number | undefined },
    ];

/**
 * The `name` that a form gives a field.
 *
 * @example
 * fieldName("post", "tags", { multiple: true }); // "post[tags][]"
 */
export function fieldName(scope: string, field: string, ...rest: FieldNameArguments): string {
  const [names, { multiple, index }] = splitOptions(rest, ["multiple", "index"], "fieldName");
  const keys = [index ?? [], checkString(field, "The name of a field"), names].flat().map(stringifyStrictly);
  return keys.reduce(nestName, stringifyStrictly(scope)) + (multiple ? "[]" : "");
}

/**
 * The `id` that a form gives a field. More arguments are added to its end, to make an id for a hint or a
 * message.
 *
 * @example
 * fieldId("post", "title", "hint"); // "post_title_hint"
 */
export function fieldId(scope: string, field: string, ...rest: FieldIdArguments): string {
  const [suffixes, { namespace, index }] = splitOptions(rest, ["namespace", "index"], "fieldId");
  const parts = [namespace, idOfScope(scope), index, checkString(field, "The name of a field"), ...suffixes];
  return parts
    .filter((part) => part || part === 0)
    .map(stringifyStrictly)
    .join("_");
}

/** Parts the names in some arguments from the options that may end them. */
export function splitOptions(
  args: readonly unknown[],
  known: readonly string[],
  helper: string,
): [(string | number)[], Record<string, unknown>] {
  const last = args.at(-1);
  const options = isPlainObject(last) ? last : {};
  checkOptions(options, known, helper);
  const names = args.filter((arg) => arg !== options && arg !== undefined);
  names.forEach(stringifyStrictly);
  return [names as string[], options];
}
