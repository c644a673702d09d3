import { HTML } from "../../escaping/escaper.ts";
import { join, whenReady } from "../../escaping/output.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isIterable } from "../../support/guards.ts";
import { readProperty } from "../tags/records.ts";
import { errorsOf, errorsUnder, type FieldError } from "./field-errors.ts";
import { FormScope, nestName } from "./form-scope.ts";
import { input } from "./inputs.ts";
import { keyFieldsOf } from "./key-fields.ts";
import { isFields, isNumbered } from "./parsing/sent-rows.ts";
import { checkReady } from "./root-scope.ts";
import { sentRows } from "./shown-rows.ts";

/** Writes the fields of one scope, by giving a builder to the template's block. */
export type WriteFields = (scope: FormScope) => Rendered;

export interface Nesting {
  readonly index?: string | number | null | undefined;
  readonly includeId?: boolean | undefined;
}

/** One model within a form, or one item of a list. */
export interface Row {
  readonly model: unknown;
  readonly index: string | number | undefined;
  /** The key under which the row was sent, if that is not its index. */
  readonly sentKey?: string;
  /** The errors that the outer model has about it. */
  readonly errors: readonly FieldError[];
  /** The fields that say which record it is, and are written as hidden ones. */
  readonly keyFields: readonly string[];
}

/** Writes the fields of a scope's model, or of each of its items. */
export function nestedFields(whole: FormScope, options: Nesting, write: WriteFields): Rendered {
  const rows = rowsIn(whole, options).map((row) => rowFields(whole, row, write));
  return rows.length === 1 ? rows[0]! : join(rows, HTML, "html");
}

export function rowsIn(whole: FormScope, { index, includeId }: Nesting, isList = false): Row[] {
  const { form } = whole;
  // A Map, which Mongoose gives for fields with any names, is one model and not a list of its entries.
  const object = whole.object instanceof Map ? Object.fromEntries(whole.object) : whole.object;
  checkReady(object);
  const keysOf = (model: unknown): string[] => (includeId === false ? [] : keyFieldsOf(form.view, model));
  const items = isIterable(object) ? [...object] : isList ? [] : undefined;
  const sent = (index ?? undefined) === undefined ? form.sent?.(whole.sentName) : undefined;
  const hasSentRows = Array.isArray(sent) || (isFields(sent) && (items !== undefined || isNumbered(sent)));
  if (hasSentRows && (items || object === undefined || object === null))
    return sentRows(sent as object, items ?? [], whole.errors, includeId === false ? undefined : keysOf);
  const rowOf = (model: unknown, at: Row["index"], keyFields: string[]): Row => {
    const errors = at === undefined ? whole.errors : errorsUnder(whole.errors, String(at));
    return { model, index: at, errors, keyFields };
  };
  if (items) return items.map((model, at) => rowOf(model, index ?? at, keysOf(model)));
  return [rowOf(object, index ?? undefined, includeId ? keysOf(object) : [])];
}

export function rowFields(whole: FormScope, row: Row, write: WriteFields): Rendered {
  const { model, index, sentKey = index, keyFields } = row;
  const errors = row.errors.length > 0 ? row.errors : errorsOf(model, undefined, "");
  const sentName = sentKey === undefined ? whole.sentName : nestName(whole.sentName, String(sentKey));
  const scope = new FormScope(whole.form, model, whole.objectName, errors, index, sentName);
  return withKeyFields(scope, keyFields, write);
}

export function withKeyFields(scope: FormScope, keyFields: readonly string[], write: WriteFields): Rendered {
  if (keyFields.length === 0) return write(scope);
  const written = scope.watchFields();
  const fields = write(scope);
  // The block may have written a field for the key already.
  const hidden = whenReady(fields, () => {
    const missing = keyFields.filter((field) => !written.has(field) && !(field === "id" && scope.hasIdField));
    const inputs = missing.map((field) =>
      input(scope, "hidden", field, { value: readProperty(scope.object, field) ?? undefined }),
    );
    return join(inputs, HTML, "html");
  });
  return join([fields, hidden], HTML, "html");
}
