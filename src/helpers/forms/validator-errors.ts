import { isPlainObject } from "../../support/plain-object.ts";
import { readProperty } from "../tags/records.ts";

type Fields = Readonly<Record<string, unknown>>;

/**
 * Finds the messages in what a schema library, Fastify's validation or an ORM gives. The result is a list of
 * issues, or messages by field. A record's own fields may have any of these names, so each test is narrow.
 */
export function unwrap(source: object): unknown {
  const { success, error, errors, formErrors, fieldErrors } = source as Fields;
  // Standard Schema, Fastify, and then Yup, Joi and VineJS.
  const holders =
    source instanceof Error
      ? ["issues", "validation", "inner", "details", "messages"]
      : ["issues", "validation"];
  const issues = holders
    .map((name) => readProperty(source, name))
    .find((list) => Array.isArray(list) && list.some(isIssue));
  if (issues) return issues;
  if (typeof success === "boolean") return error && unwrap(error);
  if (hasOnly(source, ["value", "issues", "error"]) && isPlainObject(source.value))
    return error instanceof Error ? unwrap(error) : undefined;
  if (
    hasOnly(source, ["data", "errors"]) &&
    "data" in source &&
    "errors" in source &&
    (!source.data || !errors)
  )
    return errors;
  // Yup's error for a single field has its path, and its message again in `errors`.
  if (source instanceof Error && typeof readProperty(source, "path") === "string" && Array.isArray(errors))
    return [source];
  if (source instanceof Error && typeof errors === "object") return errors;
  if (Array.isArray(formErrors) && isPlainObject(fieldErrors)) return [formErrors, fieldErrors];
  if (isZodTree(source)) return issuesOfTree(source, []);
  if (isValibotList(source)) return [source.root, source.other, source.nested];
  if (Array.isArray(source) && source.some(isConstraintError))
    return source.flatMap((each) => issuesOfConstraints(each, []));
  return source;
}

export function isIssue(value: unknown): value is { readonly message: string } {
  return typeof readProperty(value, "message") === "string";
}

/** What `z.treeifyError` gives. */
function isZodTree(source: object): source is Fields {
  if (!hasOnly(source, ["errors", "properties", "items"]) || !isMessages(source.errors)) return false;
  const branches = [...Object.values(source.properties ?? {}), ...Object.values(source.items ?? {})];
  return branches.every((branch) => !branch || Array.isArray(readProperty(branch, "errors")));
}

function issuesOfTree(tree: unknown, path: readonly string[]): unknown[] {
  if (!isPlainObject(tree)) return [];
  const branches = [...Object.entries(tree.properties ?? {}), ...Object.entries(tree.items ?? {})];
  return [
    ...[tree.errors ?? []].flat().map((message) => ({ message, path })),
    ...branches.flatMap(([key, branch]) => issuesOfTree(branch, [...path, key])),
  ];
}

/** What Valibot's `flatten` gives. */
function isValibotList(source: object): source is Fields {
  if (!hasOnly(source, ["root", "nested", "other"])) return false;
  return source.nested === undefined
    ? isMessages(source.root)
    : isPlainObject(source.nested) && Object.values(source.nested).every(isMessages);
}

/** An error of class-validator. */
function isConstraintError(value: unknown): boolean {
  return typeof readProperty(value, "property") === "string" && !isIssue(value);
}

function issuesOfConstraints(
  { property, constraints, children }: Fields,
  above: readonly unknown[],
): unknown[] {
  const path = [...above, property];
  return [
    ...Object.values(constraints ?? {}).map((message) => ({ message, path })),
    ...((children ?? []) as Fields[]).flatMap((child) => issuesOfConstraints(child, path)),
  ];
}

export function isMessages(list: unknown): boolean {
  return Array.isArray(list) && list.every((item) => typeof item === "string");
}

function hasOnly(source: object, names: readonly string[]): source is Fields {
  return isPlainObject(source) && Object.keys(source).every((key) => names.includes(key));
}
