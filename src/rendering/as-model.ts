import { checkOptions } from "../errors/check-options.ts";
import { describe } from "../errors/describe.ts";
import { didYouMean } from "../errors/suggest.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { warnOnce } from "../errors/warn-once.ts";
import { isAsyncIterable, isThenable } from "../support/guards.ts";

/**
 * The options of `asModel`.
 *
 * @example
 * const options: AsModelOptions<Issue> = { key: "issue_id" };
 */
export interface AsModelOptions<Row = Record<string, unknown>> {
  /** What identifies a row: a column, several columns, or a function. By default, `id` or `_id`. */
  readonly key?: (keyof Row & string) | readonly (keyof Row & string)[] | ((row: Row) => unknown) | undefined;
}

/** What `asModel` was told about a row. */
export interface Model {
  readonly name: string;
  readonly key: ((row: object) => unknown) | undefined;
}

/** The rows themselves are not changed, so they may be frozen, and their JSON stays the same. */
let models: WeakMap<object, Model> | undefined;

/**
 * Names the model of a database row, or of each row in an array, and returns what it was given. The rows then
 * work in `render`, forms, URLs, `domId` and cache keys. A copy of a row does not have the name.
 *
 * @example
 * const issues = asModel("issue", await db.select().from(issueTable));
 * const issue = asModel("issue", row, { key: "issue_id" });
 */
export function asModel<Rows extends object | null | undefined>(
  name: string,
  rows: Rows,
  options?: AsModelOptions<NonNullable<Rows extends readonly (infer Row)[] ? Row : Rows>>,
): Rows;
export function asModel(name: string, rows: unknown, options: { readonly key?: unknown } = {}): unknown {
  if (typeof name !== "string" || name === "")
    throw invalidArgument(
      `asModel needs a name first, as in asModel("post", row), but got ${describe(name)}.`,
    );
  checkOptions(options, ["key"], "asModel");
  const model = { name, key: keyReader(options.key) };
  const columns = [options.key].flat().filter((column) => typeof column === "string");
  for (const row of Array.isArray(rows) || rows instanceof Set ? rows : [rows]) {
    if (row === undefined || row === null) continue;
    models ??= new WeakMap();
    models.set(checkRow(row, name), model);
    for (const column of columns) if (!(column in row)) warnOfMissingKey(name, column, row);
  }
  return rows;
}

export function givenModelOf(row: object): Model | undefined {
  return models?.get(row);
}

/** Reads a key of several columns. A row that lacks one part has no key. */
export function keyOfColumns(row: object, columns: readonly string[]): unknown {
  const parts = columns.map((column): unknown => Reflect.get(row, column));
  return parts.length === 1 ? parts[0] : parts.some(isAbsent) ? undefined : parts;
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

function keyReader(key: unknown): Model["key"] {
  if (key === undefined || typeof key === "function") return key as Model["key"];
  const columns = [key].flat();
  if (columns.length > 0 && columns.every((column) => typeof column === "string"))
    return (row) => keyOfColumns(row, columns);
  throw invalidArgument(
    `The key of asModel must be a column's name, an array of names or a function, but is ${describe(key)}.`,
  );
}

/** A row that is not saved yet may lack its key, so this cannot be an error. */
function warnOfMissingKey(name: string, column: string, row: object): void {
  const advice =
    didYouMean(column, Object.keys(row)) || ` Select that column, or write ${column}: null in a new row.`;
  warnOnce(
    `A row of asModel(${describe(name)}) lacks its key ${describe(column)}, so it counts as new.${advice}`,
    "AV_INVALID_ARGUMENT",
  );
}

function checkRow(row: unknown, name: string): object {
  if (isThenable(row))
    throw invalidArgument(`These rows are not ready yet. Write asModel(${describe(name)}, await rows).`);
  const isSequence = Array.isArray(row) || isAsyncIterable(row) || typeof Object(row).next === "function";
  if (typeof row === "object" && !isSequence && !(row instanceof Map)) return row as object;
  throw invalidArgument(
    `asModel needs a row or an array of rows, but got ${describe(row)}. For a cursor, call it on each row.`,
  );
}
