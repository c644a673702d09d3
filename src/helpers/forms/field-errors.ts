import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { isThenable } from "../../support/guards.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { readProperty } from "../tags/records.ts";
import { isIssue, isMessages, unwrap } from "./validator-errors.ts";

/** One message, about the field at a path such as `address.city`. The path of the whole record is empty. */
export interface FieldError {
  readonly path: string;
  readonly message: string | Markup;
}

const NO_ERRORS: readonly FieldError[] = [];

/** This limit is far deeper than any form, and stops the search in an object that contains itself. */
const DEEPEST = 20;

/** The keys in a name such as `post[tags][0]`, `tags.0` or `/tags/0`. */
export function keysOf(name: string): string[] {
  return name.match(/[^[\]./]+/g) ?? [];
}

/** The errors that a form was given, else those of its model. */
export function errorsOf(model: unknown, given: unknown, scope: string): readonly FieldError[] {
  if (given && (typeof given !== "object" || isThenable(given))) {
    throw invalidArgument(
      `The errors of a form must be { field: messages } or an array of issues, but are ${describe(given)}.`,
    );
  }
  const source = given === undefined ? readProperty(model, "errors") : given;
  if (typeof source !== "object" || source === null) return NO_ERRORS;
  const errors = collect(unwrap(source), []);
  // A schema for the whole body has the form's scope at the start of each path.
  if (scope === "" || readProperty(model, scope) !== undefined) return errors;
  const root = `${keysOf(scope).join(".")}.`;
  return errors.map((error) =>
    error.path.startsWith(root) ? { ...error, path: error.path.slice(root.length) } : error,
  );
}

/** The errors at or below a path, with their paths made relative to it. */
export function errorsUnder(errors: readonly FieldError[], path: string): readonly FieldError[] {
  if (errors.length === 0) return errors;
  return errors
    .filter((error) => error.path === path || error.path.startsWith(`${path}.`))
    .map(({ path: whole, message }) => ({ path: whole.slice(path.length + 1), message }));
}

/** Whether a value is what a validator gives, and not a record that was validated. */
export function isValidationResult(value: unknown): boolean {
  if (Array.isArray(value) || value instanceof Error || value instanceof Map) return true;
  if (!isPlainObject(value) || "id" in value) return false;
  if ("errors" in value) return unwrap(value) !== value;
  return unwrap(value) !== value || Object.values(value).every(isMessages);
}

function collect(value: unknown, keys: readonly string[], depth = 0): FieldError[] {
  if (!value || depth > DEEPEST) return [];
  if (typeof value === "string" || value instanceof Markup) {
    // `z.formatError` keeps the messages of each level under `_errors`.
    const isWhole = keys.at(-1) === "base" || keys.at(-1) === "_errors";
    return [{ path: (isWhole ? keys.slice(0, -1) : keys).join("."), message: value }];
  }
  if (typeof value !== "object") return [];
  if (value instanceof Error) return collect(value.message, keys, depth + 1);
  if (Array.isArray(value)) {
    return [...value].flatMap((item, index) => {
      if (isIssue(item)) return collect(item.message, [...keys, ...pathOf(item)], depth + 1);
      const isRow = keys.length > 0 && isPlainObject(item);
      return collect(item, isRow ? [...keys, String(index)] : keys, depth + 1);
    });
  }
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return entries.flatMap(([key, item]) => collect(item, [...keys, ...keysOf(String(key))], depth + 1));
}

function pathOf(issue: object): string[] {
  const path =
    readProperty(issue, "path") ?? readProperty(issue, "instancePath") ?? readProperty(issue, "field");
  const segments = [path, readProperty(readProperty(issue, "params"), "missingProperty")].flat();
  return segments.flatMap((segment) => keysOf(String(readProperty(segment, "key") ?? segment ?? "")));
}
